/* The part of gui.h that talks to the X server. */

#include "editor/gui.h"

#include <X11/XKBlib.h>
#include <X11/extensions/XTest.h>
#include <gdk/x11/gdkx.h>
#include <math.h>

#define DRAG_STEPS 6

static Display *
server (void)
{
  return gdk_x11_display_get_xdisplay (gdk_display_get_default ());
}

/* Bounded, since an animation never lets the loop run dry. */
static void
drain (void)
{
  XSync (server (), False);
  for (int i = 0; i < 100 && g_main_context_iteration (NULL, FALSE); i++)
    continue;
}

void
gui_await_frame (GtkWidget *window)
{
  g_autoptr (GdkFrameClock) clock = g_object_ref (gtk_widget_get_frame_clock (window));
  gint64 frame = gdk_frame_clock_get_frame_counter (clock);

  gdk_frame_clock_request_phase (clock, GDK_FRAME_CLOCK_PHASE_AFTER_PAINT);
  GUI_WAIT (!gtk_widget_get_mapped (window) || gdk_frame_clock_get_frame_counter (clock) > frame);
}

void
gui_settle (void)
{
  GListModel *windows = gtk_window_get_toplevels ();

  drain ();
  for (guint i = 0; i < g_list_model_get_n_items (windows); i++)
    {
      g_autoptr (GtkWidget) window = g_list_model_get_item (windows, i);

      if (gtk_widget_get_mapped (window))
        gui_await_frame (window);
    }
  drain ();
}

static Window
x_window_of (gpointer native)
{
  return gdk_x11_surface_get_xid (gtk_native_get_surface (native));
}

void
gui_focus_window (gpointer widget)
{
  GtkRoot *root = gtk_widget_get_root (widget);

  gui_settle ();
  XSetInputFocus (server (), x_window_of (root), RevertToPointerRoot, CurrentTime);
  gui_settle ();
}

void
gui_move (gpointer widget, double x, double y)
{
  GtkNative *native = gtk_widget_get_native (widget);
  int scale = gtk_widget_get_scale_factor (widget);
  double left, top;
  int screen_x, screen_y;
  Window child;

  g_assert_true (gtk_widget_translate_coordinates (widget, GTK_WIDGET (native), x, y, &x, &y));
  gtk_native_get_surface_transform (native, &left, &top);
  XTranslateCoordinates (server (), x_window_of (native), DefaultRootWindow (server ()),
                         (int) lround ((x + left) * scale), (int) lround ((y + top) * scale),
                         &screen_x, &screen_y, &child);
  XTestFakeMotionEvent (server (), -1, screen_x, screen_y, CurrentTime);
  gui_settle ();
}

void
gui_press (int button)
{
  XTestFakeButtonEvent (server (), button, True, CurrentTime);
  gui_settle ();
}

void
gui_release (int button)
{
  XTestFakeButtonEvent (server (), button, False, CurrentTime);
  gui_settle ();
}

/* Presses and releases are sent in one go, so that a slow machine can't turn them into a long
 * press or two single clicks. */
static void
click (GtkWidget *widget, double x, double y, int button, int times)
{
  GtkSettings *settings = gtk_settings_get_default ();

  g_object_set (settings, "gtk-double-click-time", times > 1 ? 400 : 1, NULL);
  gui_move (widget, x, y);
  if (!gtk_window_is_active (GTK_WINDOW (gtk_widget_get_root (widget))))
    gui_focus_window (widget);
  for (int i = 0; i < 2 * times; i++)
    XTestFakeButtonEvent (server (), button, i % 2 == 0, CurrentTime);
  gui_settle ();
  g_object_set (settings, "gtk-double-click-time", 1, NULL);
}

void
gui_click_at (gpointer widget, double x, double y, int button)
{
  click (widget, x, y, button, 1);
}

void
gui_click (gpointer widget)
{
  click (widget, gtk_widget_get_width (widget) / 2.0, gtk_widget_get_height (widget) / 2.0, 1, 1);
}

void
gui_double_click (gpointer widget)
{
  click (widget, gtk_widget_get_width (widget) / 2.0, gtk_widget_get_height (widget) / 2.0, 1, 2);
}

void
gui_drag (gpointer widget, double x0, double y0, double x1, double y1)
{
  /* The widget may move or go during the drag; its window stays. */
  GtkWidget *native = GTK_WIDGET (gtk_widget_get_native (widget));

  gtk_widget_translate_coordinates (widget, native, x0, y0, &x0, &y0);
  gtk_widget_translate_coordinates (widget, native, x1, y1, &x1, &y1);
  gui_move (native, x0, y0);
  gui_press (1);
  for (int i = 1; i <= DRAG_STEPS; i++)
    gui_move (native, x0 + (x1 - x0) * i / DRAG_STEPS, y0 + (y1 - y0) * i / DRAG_STEPS);
  gui_release (1);
}

static void
send_key (guint keyval, gboolean down)
{
  KeyCode code = XKeysymToKeycode (server (), keyval);

  g_assert_cmpint (code, !=, 0);
  XTestFakeKeyEvent (server (), code, down, CurrentTime);
}

static void
strike (guint keyval, GdkModifierType modifiers)
{
  if (XkbKeycodeToKeysym (server (), XKeysymToKeycode (server (), keyval), 0, 0) != keyval)
    modifiers |= GDK_SHIFT_MASK;
  for (int down = 1; down >= 0; down--)
    {
      if (!down)
        send_key (keyval, FALSE);
      if (modifiers & GDK_CONTROL_MASK)
        send_key (GDK_KEY_Control_L, down);
      if (modifiers & GDK_ALT_MASK)
        send_key (GDK_KEY_Alt_L, down);
      if (modifiers & GDK_SHIFT_MASK)
        send_key (GDK_KEY_Shift_L, down);
      if (down)
        send_key (keyval, TRUE);
    }
}

void
gui_key (const char *accelerator)
{
  GdkModifierType modifiers;
  guint keyval;

  g_assert_true (gtk_accelerator_parse (accelerator, &keyval, &modifiers));
  strike (keyval, modifiers);
  gui_settle ();
}

void
gui_hold (guint keyval, gboolean down)
{
  send_key (keyval, down);
  gui_settle ();
}

void
gui_type (const char *ascii)
{
  for (const char *letter = ascii; *letter != '\0'; letter++)
    strike (gdk_unicode_to_keyval (*letter), 0);
  gui_settle ();
}
