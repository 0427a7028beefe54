/** Vulkan, on Mesa's software driver. Its packages are large, so `test:libraries` runs this. */

import assert from "node:assert/strict";
import { childTests } from "../support/child.ts";
import { bindReal } from "./support.ts";

const vk = await bindReal("vulkan");
const test = childTests(import.meta);

function instanceWith(...extensions: string[]) {
  // No graphics card or display is asked for.
  Deno.env.set("VK_LOADER_DRIVERS_SELECT", "lvp*");
  Deno.env.set("NODEVICE_SELECT", "1");
  const sType = vk.VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO;
  return vk.Instance.new(new vk.InstanceInfo({ sType, extensions }));
}

const FORMAT = vk.VK_FORMAT_R8G8B8A8_UNORM;

test("Vulkan's instance lists its devices, which die with it", () => {
  const instance = instanceWith();
  const [device, ...others] = instance.devices().devices;
  assert.deepEqual(others, []);
  // The specification requires this of every device.
  assert.ok(
    device.features(FORMAT).optimalTilingFeatures &
      vk.VK_FORMAT_FEATURE_SAMPLED_IMAGE_BIT,
  );
  instance.release();
  assert.throws(() => device.features(FORMAT), vk.ReleasedError);
});

test("a method from the loader exists on the instance that asked for its extension", () => {
  using plain = instanceWith();
  using extended = instanceWith("VK_KHR_device_group_creation");
  assert.equal(extended.countGroups(), extended.devices().count);
  assert.throws(() => plain.countGroups(), vk.MissingSymbolError);
});

test("a function from the loader agrees with the exported one, and dies with its instance", () => {
  const instance = instanceWith("VK_KHR_get_physical_device_properties2");
  const [device] = instance.devices().devices;
  const getFeatures = instance.loadFeatures2();
  const sType = vk.VK_STRUCTURE_TYPE_FORMAT_PROPERTIES_2;
  const found = new vk.Features2({ sType });
  getFeatures(device, FORMAT, found);
  assert.deepEqual(
    found.formatProperties.toJSON(),
    device.features(FORMAT).toJSON(),
  );
  using other = instanceWith();
  assert.equal(other.loadFeatures2(), null);
  instance.release();
  assert.throws(
    () => getFeatures(other.devices().devices[0], FORMAT, found),
    vk.ReleasedError,
  );
});

test("an unknown extension is an error that names its result", () => {
  assert.throws(() => instanceWith("VK_none"), {
    name: "NativeError",
    message: /ERROR_EXTENSION_NOT_PRESENT/,
  });
});
