/* Loops over points and their neighbors that vectorize away from the rim. */

#pragma once

#include "lattice/lattice.h"

/* Runs the statement for each @point from @begin up to @end, with @around as its EskNeighbors. Use
 * it inside ESK_VECTORIZED. The statement must not read what it writes for another point, and its
 * loops over the neighbors want ESK_EACH_NEIGHBOR. */
#define ESK_FOR_EACH_POINT(lattice, begin, end, point, around, statement)                          \
  G_STMT_START                                                                                     \
  {                                                                                                \
    const EskLattice own = *(lattice);                                                             \
    for (int first = (begin), last; first < (end); first = last)                                   \
      {                                                                                            \
        const int flags = own.flags[first], face_start = flags * own.face_count;                   \
        last = first                                                                               \
               + (flags & ESK_POINT_RIM ? 1 : esk_lattice_count_inner_run (&own, first, end));     \
        if (flags & ESK_POINT_RIM)                                                                 \
          ESK_VISIT (point, around, esk_lattice_get_rim_neighbors (lattice, first), statement)     \
        else if (own.faces == 1)                                                                   \
          ESK_VISIT (point, around, esk_lattice_get_inner_neighbors (&own, point, FALSE, 0),       \
                     statement)                                                                    \
        else                                                                                       \
          ESK_VISIT (point, around,                                                                \
                     esk_lattice_get_inner_neighbors (&own, point, TRUE, face_start), statement)   \
      }                                                                                            \
  }                                                                                                \
  G_STMT_END

#define ESK_VISIT(point, around, neighbors, statement)                                             \
  _Pragma ("GCC ivdep") for (int (point) = first; (point) < last; (point)++)                       \
  {                                                                                                \
    const EskNeighbors (around) = (neighbors);                                                     \
    statement;                                                                                     \
  }

#define ESK_EACH_NEIGHBOR(k, around)                                                               \
  _Pragma ("GCC unroll 8") for (int (k) = 0; (k) < (around)->count; (k)++)

ESK_INLINE float
esk_mean_around (const float *field, const EskNeighbors *around)
{
  float sum = 0;
  ESK_EACH_NEIGHBOR (k, around)
    sum += field[around->points[k]];
  return sum / (float) around->count;
}
