#include "lattice/hills.h"

#include "base/workers.h"
#include "lattice/field.h"
#include "lattice/sort.h"
#include "lattice/stencil.h"

#define CHECK_EVERY 0x7fff

/* How many points ahead a sweep asks for the memory that it will need. */
#define LOOK_AHEAD 12

static gboolean
sweep_in_order (const EskSmoothing *smoothing, const guint64 *order, int count, float far_k,
                gboolean raises, float *field, const EskTask *task)
{
  const EskLattice lattice = *smoothing->lattice;
  const float *distances = smoothing->distances;
  const float k_per_meter = (far_k - 2) / esk_maxf (smoothing->farthest, 1e-20f);
  for (int i = 0; i < count; i++)
    {
      if ((i & CHECK_EVERY) == 0 && esk_task_is_canceled (task))
        return FALSE;
      const int soon = (int) (guint32) order[MIN (i + LOOK_AHEAD, count - 1)];
      __builtin_prefetch (field + MAX (soon - lattice.columns, 0));
      __builtin_prefetch (field + soon);
      __builtin_prefetch (field + MIN (soon + lattice.columns, lattice.count - 1));
      __builtin_prefetch (distances + soon);
      __builtin_prefetch (lattice.flags + soon);

      const int point = (int) (guint32) order[i];
      const EskNeighbors around = esk_lattice_get_neighbors (&lattice, point);
      float low = field[around.points[0]], high = low;
      for (int k = 1; k < around.count; k++)
        {
          low = esk_minf (low, field[around.points[k]]);
          high = esk_maxf (high, field[around.points[k]]);
        }
      const float step = (high - low) / (2 + k_per_meter * esk_maxf (distances[point], 0));
      field[point] = raises ? high - step : low + step;
    }
  return TRUE;
}

gboolean
esk_hills_sweep (const EskSmoothing *smoothing, float far_k, gboolean raises, float *field,
                 const EskTask *task)
{
  const int total = smoothing->lattice->count;
  guint64 *items = smoothing->scratch;
  const float *anchors = smoothing->anchors;
  int count = 0;
  for (int point = 0; point < total; point++)
    {
      if ((point & CHECK_EVERY) == 0 && esk_task_is_canceled (task))
        return FALSE;
      items[count] = (guint64) ~esk_sort_key (field[point]) << 32 | (guint) point;
      count += anchors[point] > 0;
    }
  const guint64 *order = esk_sort (items, items + count, count, task);
  return order && sweep_in_order (smoothing, order, count, far_k, raises, field, task);
}

typedef struct
{
  const EskSmoothing *smoothing;
  const float *before;
  float *field;
} Averaging;

ESK_INLINE float
average_unless_fixed (const float *before, float anchor, int point, const EskNeighbors *around)
{
  const float own = before[point], mean = esk_mean_around (before, around);
  return anchor > 0 ? mean : own;
}

ESK_VECTORIZED (average_range, (int begin, int end, gpointer data), (begin, end, data))
{
  const Averaging job = *(const Averaging *) data;
  const float *anchors = job.smoothing->anchors;
  ESK_FOR_EACH_POINT (job.smoothing->lattice, begin, end, i, around,
                      job.field[i] = average_unless_fixed (job.before, anchors[i], i, &around));
}

gboolean
esk_hills_average (const EskSmoothing *smoothing, float *field, const EskTask *task)
{
  const int count = smoothing->lattice->count;
  float *before = (float *) smoothing->scratch;
  esk_field_copy (smoothing->lattice, field, before, task);
  Averaging job = { smoothing, before, field };
  return esk_parallel_ranges (count, ESK_LATTICE_GRAIN, average_range, &job, task);
}
