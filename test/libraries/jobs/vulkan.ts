/** Creates an instance with an extension, uses that through the loader, and lists the devices. */

import assert from "node:assert/strict";
import * as vk from "./vulkan/mod.ts";

const EXTENSION = vk.VK_KHR_GET_PHYSICAL_DEVICE_PROPERTIES_2_EXTENSION_NAME;

function create(extension: string): vk.Instance {
  const info = new vk.InstanceCreateInfo({
    sType: vk.StructureType.INSTANCE_CREATE_INFO,
    ppEnabledExtensionNames: [extension],
  });
  return vk.Instance.create(info, null)!;
}

export default async function (collect: () => Promise<void>) {
  const instance = create(EXTENSION);
  await collect();
  const { pPhysicalDevices: devices } = instance.enumeratePhysicalDevices();
  await collect();
  const names = devices.map((each) =>
    each!.getProperties().deviceName.readString()
  );
  assert.ok(names.some((name) => name.startsWith("llvmpipe")));

  const more = new vk.PhysicalDeviceProperties2({
    sType: vk.StructureType.PHYSICAL_DEVICE_PROPERTIES_2,
  });
  instance.loadGetPhysicalDeviceProperties2KHR()!(devices[0]!, more);
  assert.equal(more.properties.deviceName.readString(), names[0]);
  assert.throws(() => create("VK_no_such_extension"), /EXTENSION_NOT_PRESENT/);
}
