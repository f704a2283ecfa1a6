core_sources += files(
  'error.c',
  'exact-math.c',
  'gather.c',
  'hash.c',
  'memory.c',
  'points.c',
  'safe-file.c',
  'simd.c',
  'task.c',
  'text.c',
  'workers.c',
  'world.c',
)
