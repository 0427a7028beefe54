// Counts the live heap blocks that anything but the program itself allocated.
// Preloaded into Deno, it sees a library leak one block, which V8's own heap would drown.

#define _GNU_SOURCE
#include <errno.h>
#include <link.h>
#include <pthread.h>
#include <stdint.h>

void *__libc_malloc(size_t);
void *__libc_calloc(size_t, size_t);
void *__libc_realloc(void *, size_t);
void *__libc_memalign(size_t, size_t);
void __libc_free(void *);

enum { BUCKETS = 1 << 16 };

struct block {
  void *address;
  struct block *next;
};

static struct block *buckets[BUCKETS];
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static uintptr_t program_start, program_end;
static long live;

// The first object is the program.
static int find_program(struct dl_phdr_info *info, size_t size, void *data) {
  for (int i = 0; i < info->dlpi_phnum; i++) {
    const ElfW(Phdr) *segment = &info->dlpi_phdr[i];
    if (segment->p_type != PT_LOAD || !(segment->p_flags & PF_X)) continue;
    program_start = info->dlpi_addr + segment->p_vaddr;
    program_end = program_start + segment->p_memsz;
  }
  return 1;
}

__attribute__((constructor)) static void start(void) {
  dl_iterate_phdr(find_program, NULL);
}

static struct block **bucket_of(void *address) {
  return &buckets[((uintptr_t)address >> 4) % BUCKETS];
}

static void *enter(void *address, void *caller) {
  uintptr_t from = (uintptr_t)caller;
  if (!address || (from >= program_start && from < program_end)) return address;
  struct block *block = __libc_malloc(sizeof *block);
  pthread_mutex_lock(&lock);
  *block = (struct block){address, *bucket_of(address)};
  *bucket_of(address) = block;
  live++;
  pthread_mutex_unlock(&lock);
  return address;
}

static void leave(void *address) {
  pthread_mutex_lock(&lock);
  struct block **link = bucket_of(address);
  while (*link && (*link)->address != address) link = &(*link)->next;
  struct block *block = *link;
  if (block) {
    *link = block->next;
    live--;
  }
  pthread_mutex_unlock(&lock);
  __libc_free(block);
}

#define ENTER(address) enter(address, __builtin_return_address(0))

void *malloc(size_t size) { return ENTER(__libc_malloc(size)); }

void *calloc(size_t count, size_t size) {
  return ENTER(__libc_calloc(count, size));
}

void *realloc(void *address, size_t size) {
  leave(address);
  return ENTER(__libc_realloc(address, size));
}

void *aligned_alloc(size_t alignment, size_t size) {
  return ENTER(__libc_memalign(alignment, size));
}

int posix_memalign(void **address, size_t alignment, size_t size) {
  *address = ENTER(__libc_memalign(alignment, size));
  return *address ? 0 : ENOMEM;
}

void free(void *address) {
  leave(address);
  __libc_free(address);
}

long live_blocks(void) { return live; }
