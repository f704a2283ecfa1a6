#include "base/memory.h"

#include "base/error.h"

#include <glib/gi18n-lib.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

/* Asking the system takes longer than a smaller allocation does. */
#define CHECKED_FROM ((guint64) 32 << 20)
#define HUGE_PAGE ((gsize) 2 << 20)
#define WORTH_A_HUGE_PAGE ((gsize) 512 << 10)
#define UNKNOWN G_MAXUINT64

/* The number after @label in a small system file. */
static guint64
read_figure (const char *path, const char *label)
{
  g_autofree char *text = NULL;
  if (!g_file_get_contents (path, &text, NULL, NULL))
    return UNKNOWN;
  const char *start = strstr (text, label);
  if (!start)
    return UNKNOWN;
  start += strlen (label);
  char *end;
  const guint64 figure = g_ascii_strtoull (start, &end, 10);
  return end == start ? UNKNOWN : figure;
}

static guint64
room_under (guint64 limit, guint64 used)
{
  if (limit == UNKNOWN || used == UNKNOWN)
    return limit;
  return limit > used ? limit - used : 0;
}

static guint64
room_in_machine (void)
{
  const guint64 available = read_figure ("/proc/meminfo", "MemAvailable:");
  const guint64 swap = read_figure ("/proc/meminfo", "SwapFree:");
  return available == UNKNOWN || swap == UNKNOWN ? UNKNOWN : (available + swap) * 1024;
}

/* Containers and batch systems set their limit on our control group or one above it. */
static guint64
room_in_control_group (void)
{
  g_autofree char *groups = NULL;
  if (!g_file_get_contents ("/proc/self/cgroup", &groups, NULL, NULL))
    return UNKNOWN;
  char *group = strstr (groups, "0::");
  if (!group)
    return UNKNOWN;
  group += strlen ("0::");
  group[strcspn (group, "\n")] = '\0';

  guint64 room = UNKNOWN;
  for (char *end = group + strlen (group); end; end = strrchr (group, '/'))
    {
      *end = '\0';
      g_autofree char *limit = g_build_filename ("/sys/fs/cgroup", group, "memory.max", NULL);
      g_autofree char *usage = g_build_filename ("/sys/fs/cgroup", group, "memory.stat", NULL);
      const guint64 here = room_under (read_figure (limit, ""), read_figure (usage, "anon "));
      room = MIN (room, here);
    }
  return room;
}

static guint64
room_in_process (int resource, const char *usage_label)
{
  struct rlimit limit;
  if (getrlimit (resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY)
    return UNKNOWN;
  const guint64 kilobytes = read_figure ("/proc/self/status", usage_label);
  return room_under (limit.rlim_cur, kilobytes == UNKNOWN ? 0 : kilobytes * 1024);
}

gboolean
esk_memory_check (guint64 bytes, GError **error)
{
  if (bytes < CHECKED_FROM)
    return TRUE;

  const guint64 rooms[]
      = { room_in_machine (), room_in_control_group (), room_in_process (RLIMIT_AS, "VmSize:"),
          room_in_process (RLIMIT_DATA, "VmData:") };
  guint64 room = UNKNOWN;
  for (guint i = 0; i < G_N_ELEMENTS (rooms); i++)
    room = MIN (room, rooms[i]);
  if (bytes <= room)
    return TRUE;

  g_autofree char *needed = g_format_size (bytes);
  g_autofree char *left = g_format_size (room);
  g_set_error (error, ESK_ERROR, ESK_ERROR_LIMIT,
               _ ("This needs %s more memory, and only %s is free"), needed, left);
  return FALSE;
}

/* Whole-map work jumps about its arrays, so with small pages, faults and TLB misses would dominate
 * it; in a virtual machine a few dozen small faults cost as much as one huge one. The kernel clears
 * the pages when they are first touched, inside loops that can be canceled; calloc() may do it all
 * at once. */
static gpointer
allocate_zeros (gsize bytes)
{
#ifdef MADV_HUGEPAGE
  if (bytes >= WORTH_A_HUGE_PAGE && bytes < G_MAXSIZE / 2)
    {
      const gsize huge = (bytes - WORTH_A_HUGE_PAGE + HUGE_PAGE) / HUGE_PAGE * HUGE_PAGE;
      void *memory; /* GLib lets g_free() take it */
      if (posix_memalign (&memory, HUGE_PAGE, MAX (bytes, huge)) != 0)
        return NULL;
      madvise (memory, huge, MADV_HUGEPAGE);
      const gsize cleared = madvise (memory, huge, MADV_DONTNEED) == 0 ? MIN (huge, bytes) : 0;
      memset ((char *) memory + cleared, 0, bytes - cleared);
      return memory;
    }
#endif
  return g_try_malloc0 (MAX (bytes, 1));
}

gpointer
esk_memory_new (gsize count, gsize size, GError **error)
{
  gsize bytes;
  if (!g_size_checked_mul (&bytes, count, size))
    bytes = G_MAXSIZE;
  if (!esk_memory_check (bytes, error))
    return NULL;

  gpointer memory = allocate_zeros (bytes);
  if (!memory)
    {
      g_autofree char *needed = g_format_size (bytes);
      g_set_error (error, ESK_ERROR, ESK_ERROR_LIMIT,
                   _ ("This needs %s more memory, which the system refused"), needed);
    }
  return memory;
}

void
esk_memory_give_back (void)
{
#ifdef __GLIBC__
  malloc_trim (0);
#endif
}
