/* What a sample of each layer type costs once it is prepared, on each instruction set. A layer that
 * gains nothing from wider vectors shows up here. Given an argument, it runs only that type. */

#include "bench.h"

#include "base/simd.h"
#include "base/workers.h"
#include "layers/registry.h"
#include "layers/subject.h"

#include <stdio.h>

#define WIDTH 1024
#define HEIGHT 512
#define ROUNDS 3

typedef struct
{
  EskPlan *plan;
  EskSimd simd;
} Run;

static void
ignore_block (EskRunner *runner, EskRect rect, gpointer unused)
{
}

static void
run (gpointer data)
{
  const Run *work = data;
  const EskGrid grid = esk_grid_whole (WIDTH, HEIGHT, ESK_SAMPLES_CENTERS);
  esk_simd_set_cap (work->simd);
  esk_plan_for_each_block (work->plan, &grid, (EskRect){ 0, 0, WIDTH, HEIGHT }, ignore_block, NULL,
                           NULL, NULL);
}

/* With all of its outputs. */
static EskPlan *
plan_layer (EskNode *node, const EskLayerType *type)
{
  EskLink targets[ESK_MAX_OUTPUTS];
  const int count = esk_layer_type_count_outputs (type);
  for (int i = 0; i < count; i++)
    targets[i] = (EskLink){ node, i };
  g_autoptr (EskEngine) engine = esk_engine_new ();
  GError *error = NULL;
  EskPlan *plan = esk_plan_new (engine, targets, count, ESK_PLAN_EXPORT, NULL, &error);
  g_assert_no_error (error);
  return plan;
}

/* The subject's own file is nearly all edge. */
static void
give_large_file (EskSettings *settings)
{
  const gsize bytes = sizeof (guint16) * HEIGHT * HEIGHT;
  const EskParam *param = esk_params_find (esk_settings_get_type (settings)->params, "file");
  if (!param)
    return;
  g_autofree char *path = test_scratch_file ("large.r16");
  g_autofree char *zeros = g_malloc0 (bytes);
  g_assert_true (g_file_set_contents (path, zeros, (gssize) bytes, NULL));
  g_assert_true (esk_param_parse (param, esk_settings_get_values (settings), path, NULL));
}

static void
print_costs (const EskLayerType *type, EskShape shape, EskSimd best)
{
  EskWorld world = test_world (shape);
  world.lattice = 512;
  world.sea_level = 0.3;
  g_autoptr (EskNode) hills
      = test_node (&world, "fbm", NULL, "basis=simplex\noctaves=1\nfrequency=3\nlow=0\nhigh=1");
  g_autoptr (EskSettings) settings = subject_settings (type, &world);
  give_large_file (settings);
  g_autoptr (EskNode) node = subject_new (settings, &world, hills);
  esk_workers_set_count (0);
  esk_simd_set_cap (best);
  g_autoptr (EskPlan) plan = plan_layer (node, type);

  Run runs[] = { { plan, ESK_SIMD_BASELINE }, { plan, ESK_SIMD_AVX2 }, { plan, ESK_SIMD_AVX512 } };
  BenchEntry entries[] = { { run, &runs[0] }, { run, &runs[1] }, { run, &runs[2] } };
  esk_workers_set_count (1);
  bench_race (entries, (int) best + 1, ROUNDS);
  for (int simd = 0; simd <= (int) best; simd++)
    printf (" %8.2f", entries[simd].seconds * 1e9 / (WIDTH * HEIGHT));
  printf ("   ");
}

int
main (int argc, char **argv)
{
  const EskSimd best = esk_simd_get ();
  bench_heading ("Nanoseconds a sample on one thread, inputs included: flat, then on a planet");
  printf ("  %-18s", "");
  for (int shape = 0; shape < 2; shape++)
    for (EskSimd simd = 0; simd <= best; simd++)
      printf (" %8s%s", esk_simd_name (simd), simd == best ? "   " : "");
  for (const EskLayerType *const *type = esk_layer_types (); *type; type++)
    if (argc < 2 || g_str_equal ((*type)->name, argv[1]))
      {
        printf ("\n  %-18s", (*type)->name);
        print_costs (*type, ESK_SHAPE_FLAT, best);
        print_costs (*type, ESK_SHAPE_PLANET, best);
      }
  printf ("\n");
  return bench_finish ();
}
