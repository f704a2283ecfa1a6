#include "base/error.h"
#include "base/memory.h"

#include <string.h>

/* The allocator hands back what was just dirtied and freed. */
static void
test_reused_memory_is_zero (void)
{
  for (int round = 0; round < 12; round++)
    {
      const gsize size = ((gsize) 6 << 20) - (gsize) round * 500003;
      g_autofree guint8 *memory = esk_memory_new (size, 1, NULL);
      g_assert_nonnull (memory);
      guint8 bits = 0;
      for (gsize i = 0; i < size; i++)
        bits |= memory[i];
      g_assert_cmpint (bits, ==, 0);
      memset (memory, 0xff, size);
    }
}

static void
test_too_much_is_refused (void)
{
  g_autoptr (GError) error = NULL;
  g_assert_null (esk_memory_new ((gsize) 1 << 50, 4, &error));
  g_assert_error (error, ESK_ERROR, ESK_ERROR_LIMIT);
  g_assert_nonnull (strstr (error->message, "4.5"));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/memory/reused-memory-is-zero", test_reused_memory_is_zero);
  g_test_add_func ("/memory/too-much-is-refused", test_too_much_is_refused);
  return g_test_run ();
}
