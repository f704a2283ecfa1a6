#include "fields.h"
#include "lattice/blur.h"
#include "lattice/gradient.h"

static void
test_neighbors (gconstpointer kind)
{
  g_autoptr (EskLattice) lattice = test_lattice_new (kind);
  const EskWorld *world = &lattice->world;
  double area = 0;
  int short_of_neighbors = 0;
  for (int point = 0; point < lattice->count; point++)
    {
      const EskVector here = esk_lattice_get_position (lattice, point);
      const EskNeighbors around = esk_lattice_get_neighbors (lattice, point);
      g_assert_cmpint (esk_lattice_find (lattice, here), ==, point);
      area += esk_lattice_get_area (lattice, point);
      short_of_neighbors += around.count < ESK_MAX_NEIGHBORS;
      for (int i = 0; i < around.count; i++)
        {
          double expected = esk_world_distance (
              world, here, esk_lattice_get_position (lattice, around.points[i]));
          if (world->shape == ESK_SHAPE_PLANET)
            expected = 2 * world->radius * sin (expected / world->radius / 2);
          g_assert_cmpfloat_with_epsilon (around.distances[i], expected, expected * 1e-5);
          g_assert_cmpfloat (expected, <, 2 * esk_lattice_get_spacing (lattice));

          const EskNeighbors back = esk_lattice_get_neighbors (lattice, around.points[i]);
          int found = 0;
          for (int k = 0; k < back.count; k++)
            found += back.points[k] == point && back.distances[k] == around.distances[i];
          g_assert_cmpint (found, ==, 1);
        }
    }
  g_assert_cmpfloat_with_epsilon (area / esk_world_area (world), 1, 1e-6);
  const int expected[] = { 2 * (lattice->rows + lattice->columns) - 4, 0, 24 };
  g_assert_cmpint (short_of_neighbors, ==, expected[world->shape]);
}

static void
test_through_values (gconstpointer kind)
{
  g_autoptr (EskLattice) lattice = test_lattice_new (kind);
  g_autoptr (EskPoints) points = esk_points_new (&lattice->world);
  g_autofree float *field = test_random_field (lattice, 1);
  g_autofree float *copy = g_new0 (float, lattice->count);
  float values[ESK_BLOCK_STRIDE];
  for (int block = 0; block < esk_lattice_count_blocks (lattice); block++)
    {
      esk_lattice_set_block (lattice, block, points);
      esk_lattice_sample (lattice, field, points, values);
      esk_lattice_store_block (lattice, block, values, copy);
    }
  const double tolerance = lattice->faces > 1 ? 1e-6 : 1e-30;
  for (int point = 0; point < lattice->count; point++)
    g_assert_cmpfloat_with_epsilon (copy[point], field[point], tolerance);
}

static void
test_between_values (gconstpointer kind)
{
  g_autoptr (EskLattice) lattice = test_lattice_new (kind);
  g_autoptr (EskPoints) points = esk_points_new (&lattice->world);
  g_autofree float *field = test_wave_field (lattice);
  const EskGrid grid = esk_grid_whole (ESK_BLOCK_COLUMNS, ESK_BLOCK_ROWS, ESK_SAMPLES_EDGES);
  esk_points_set_rect (points, &grid, (EskRect){ 0, 0, grid.width, grid.height });
  float sharp[ESK_BLOCK_STRIDE], smooth[ESK_BLOCK_STRIDE];
  esk_lattice_sample (lattice, field, points, sharp);
  esk_lattice_sample_smooth (lattice, field, points, smooth);
  const EskCoordinates at = esk_points_get (points);
  for (int i = 0; i < points->count; i++)
    {
      const EskVector position = { at.x[i], at.y[i], at.z[i] };
      g_assert_cmpfloat_with_epsilon (sharp[i], test_wave (&lattice->world, position), 3e-4);
      g_assert_cmpfloat_with_epsilon (smooth[i], test_wave (&lattice->world, position), 1e-3);
      g_assert_cmpfloat (sharp[i], ==, esk_lattice_sample_at (lattice, field, position));
    }
}

static void
test_areas_in_runs (gconstpointer kind)
{
  g_autoptr (EskLattice) lattice = test_lattice_new (kind);
  g_autofree float *areas = g_new0 (float, lattice->count);
  for (int first = 0, length = 1; first < lattice->count; first += length, length += 3)
    esk_lattice_get_areas (lattice, first, MIN (length, lattice->count - first), areas + first);
  for (int point = 0; point < lattice->count; point++)
    g_assert_cmpfloat (areas[point], ==, esk_lattice_get_area (lattice, point));
}

/* From windows within one cell to some that reach past the whole map. */
static void
test_fields_together (gconstpointer kind)
{
  g_autoptr (EskLattice) lattice = test_lattice_new (kind);
  g_autoptr (EskPoints) points = esk_points_new (&lattice->world);
  g_autofree float *first = test_random_field (lattice, 3);
  g_autofree float *second = test_random_field (lattice, 4);
  float values[2][ESK_BLOCK_STRIDE];
  const EskSampling fields[] = { { first, values[0] }, { second, values[1] } };
  guint64 random = 5;
  for (int trial = 0; trial < 24; trial++)
    {
      const double side = 1.5 * pow (0.001, esk_random_next (&random));
      const double u = esk_random_next (&random) - side / 2;
      const double v = esk_random_next (&random) - side / 2;
      const EskGrid grid
          = { 2 + trial * 3, 29 - trial, ESK_SAMPLES_EDGES, u, v, u + side, v + side };
      esk_points_set_rect (points, &grid, (EskRect){ 0, 0, grid.width, grid.height });
      esk_lattice_sample_each (lattice, points, FALSE, fields, G_N_ELEMENTS (fields));

      const EskCoordinates at = esk_points_get (points);
      for (int i = 0; i < points->count; i++)
        for (gsize k = 0; k < G_N_ELEMENTS (fields); k++)
          g_assert_cmpfloat (values[k][i], ==,
                             esk_lattice_sample_at (lattice, fields[k].field,
                                                    (EskVector){ at.x[i], at.y[i], at.z[i] }));
    }
}

/* Even for white noise, neither the value nor the slope jumps: across the border of a tiling world,
 * or on a great circle that passes the cube's edges and corners. */
static void
test_no_seam (gconstpointer kind)
{
  g_autoptr (EskLattice) lattice = test_lattice_new (kind);
  g_autofree float *field = test_random_field (lattice, 2);
  const double step = 0.01 * MIN (lattice->step_x, lattice->step_y) / 1000;
  const int steps = (int) MIN (7 / step, 30000);
  double before = 0, last = 0;
  for (int i = 0; i < steps; i++)
    {
      const double t = (i - 0.5 * steps) * step;
      const EskVector circle = { sin (t) * 0.7, sin (t) * 0.71, cos (t) };
      EskVector at
          = lattice->faces > 1 ? esk_vector_normalize (circle) : (EskVector){ t, t / 2, 0 };
      if (lattice->world.shape == ESK_SHAPE_FLAT)
        at = (EskVector){ (double) i / steps * MIN (1, steps * step), 0.0004, 0 };
      const double value = esk_lattice_sample_at (lattice, field, at);
      if (i >= 2)
        g_assert_cmpfloat (fabs (value - 2 * last + before), <, 2e-3);
      before = last;
      last = value;
    }
}

static void
test_gradient (gconstpointer kind)
{
  g_autoptr (EskLattice) lattice = test_lattice_new (kind);
  const EskWorld *world = &lattice->world;
  g_autofree float *field = test_wave_field (lattice);
  g_autofree float *x = g_new0 (float, 3 * (gsize) lattice->count);
  float *y = x + lattice->count, *z = y + lattice->count;
  g_assert_true (esk_lattice_gradient (lattice, field, (float *[]){ x, y, z }, NULL));
  for (int point = 0; point < lattice->count; point++)
    {
      const EskVector here = esk_lattice_get_position (lattice, point);
      const EskVector gradient = { x[point], y[point], z[point] };
      EskVector ways[2];
      esk_world_compass (world, here, &ways[0], &ways[1]);
      for (int i = 0; i < 2; i++)
        {
          const double rise = test_wave (world, esk_vector_add_scaled (here, ways[i], 1e-6))
                              - test_wave (world, esk_vector_add_scaled (here, ways[i], -1e-6));
          g_assert_cmpfloat_with_epsilon (esk_vector_dot (gradient, ways[i]), rise / 2e-3,
                                          esk_lattice_is_edge (lattice, point) ? 3e-4 : 2e-5);
        }
    }
}

/* A Gaussian scales a wave of wavenumber k by exp (−k² σ² / 2); on the sphere k² is l (l + 1). */
static void
test_blur_damps_waves (gconstpointer kind)
{
  g_autoptr (EskLattice) lattice = test_lattice_new (kind);
  g_autofree float *field = test_wave_field (lattice);
  g_autofree float *out = g_new (float, lattice->count);
  const double down = 2 * G_PI / esk_world_aspect (&lattice->world);
  const double wavenumber2 = lattice->faces > 1 ? 6 : 16 * G_PI * G_PI + down * down;
  const double radii[] = { 0, 1, 7, 30, 100, 500, 1e9 };
  for (guint i = 0; i < G_N_ELEMENTS (radii); i++)
    {
      g_assert_true (esk_lattice_blur (lattice, field, radii[i], out, NULL, NULL));
      const double gain = exp (-wavenumber2 * radii[i] * radii[i] / 2e6);
      for (int point = 0; point < lattice->count; point++)
        g_assert_cmpfloat_with_epsilon (out[point], gain * field[point], 0.015);
    }
}

static double
blur_plainly (const EskLattice *lattice, const float *field, int point, double radius)
{
  const EskVector here = esk_lattice_get_position (lattice, point);
  double sum = 0, total = 0;
  for (int other = 0; other < lattice->count; other++)
    {
      const double distance
          = esk_world_distance (&lattice->world, here, esk_lattice_get_position (lattice, other));
      const double weight
          = esk_lattice_get_area (lattice, other) * exp (-0.5 * pow (distance / radius, 2));
      sum += weight * field[other];
      total += weight;
    }
  return sum / total;
}

static void
test_blur_twin (gconstpointer kind)
{
  g_autoptr (EskLattice) lattice = test_lattice_new (kind);
  g_autofree float *field = test_random_field (lattice, 3);
  const double cells[] = { 1.5, 3, 9 };
  for (guint i = 0; i < G_N_ELEMENTS (cells); i++)
    {
      const double radius = cells[i] * esk_lattice_get_spacing (lattice);
      g_autofree float *out = g_memdup2 (field, lattice->count * sizeof (float));
      g_assert_true (esk_lattice_blur (lattice, out, radius, out, NULL, NULL));

      /* The blurred noise itself strays by 0.08 / cells. */
      const int inner = lattice->columns * 100 + 60;
      const int points[]
          = { inner, inner + 77, lattice->world.shape == ESK_SHAPE_FLAT ? inner : 0 };
      for (guint k = 0; k < G_N_ELEMENTS (points); k++)
        g_assert_cmpfloat_with_epsilon (out[points[k]],
                                        blur_plainly (lattice, field, points[k], radius),
                                        (lattice->faces > 1 ? 0.03 : 0.001) / cells[i]);
    }
}

static void
test_blur_keeps_constants (gconstpointer kind)
{
  g_autoptr (EskLattice) lattice = test_lattice_new (kind);
  g_autofree float *field = g_new (float, lattice->count);
  for (int point = 0; point < lattice->count; point++)
    field[point] = 0.3f;
  for (int power = -3; power < 8; power++)
    g_assert_true (esk_lattice_blur (lattice, field, pow (7, power), field, NULL, NULL));
  for (int point = 0; point < lattice->count; point++)
    g_assert_cmpfloat (field[point], ==, 0.3f);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  test_add_for_lattices ("/lattice/neighbors", 0, test_neighbors);
  test_add_for_lattices ("/lattice/through-values", 0, test_through_values);
  test_add_for_lattices ("/lattice/between-values", TEST_FIRST_LARGE_LATTICE, test_between_values);
  test_add_for_lattices ("/lattice/areas-in-runs", 0, test_areas_in_runs);
  test_add_for_lattices ("/lattice/fields-together", 0, test_fields_together);
  test_add_for_lattices ("/lattice/no-seam", 0, test_no_seam);
  test_add_for_lattices ("/lattice/gradient", TEST_FIRST_LARGE_LATTICE, test_gradient);
  test_add_for_lattices ("/blur/damps-waves", TEST_FIRST_LARGE_LATTICE, test_blur_damps_waves);
  test_add_for_lattices ("/blur/twin", TEST_FIRST_LARGE_LATTICE, test_blur_twin);
  test_add_for_lattices ("/blur/keeps-constants", 0, test_blur_keeps_constants);
  return g_test_run ();
}
