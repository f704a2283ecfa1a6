/* Large allocations, which are refused in words and never abort. */

#pragma once

#include <glib.h>

/* FALSE, with both figures in an ESK_ERROR_LIMIT, if @bytes more would not fit in the memory that
 * the machine, the control group and the process's limits leave. */
gboolean esk_memory_check (guint64 bytes, GError **error);

/* @count zeroed elements, or NULL with an error. Free with g_free(). */
gpointer esk_memory_new (gsize count, gsize size, GError **error);

/* Returns freed memory to the system. The allocator is poor at reusing what esk_memory_new() took,
 * so call this after work that has made and freed many large arrays. */
void esk_memory_give_back (void);
