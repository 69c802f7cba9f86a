/* Stands in for a file manager: a small window out of which one file can be dragged. */
#include <gtk/gtk.h>

static void give(GtkWidget *widget, GdkDragContext *drag, GtkSelectionData *data, guint info, guint time,
                 gpointer uri) {
  gtk_selection_data_set_uris(data, (gchar *[]){uri, NULL});
}

static void announce(void) { g_print("dragging\n"); }

int main(int argc, char **argv) {
  gtk_init(&argc, &argv);
  GtkWidget *window = gtk_window_new(GTK_WINDOW_TOPLEVEL), *area = gtk_event_box_new();
  gtk_window_set_title(GTK_WINDOW(window), "Drag source");
  gtk_window_set_keep_above(GTK_WINDOW(window), TRUE);
  gtk_container_add(GTK_CONTAINER(window), area);
  gtk_drag_source_set(area, GDK_BUTTON1_MASK, NULL, 0, GDK_ACTION_COPY);
  gtk_drag_source_add_uri_targets(area);
  g_signal_connect(area, "drag-data-get", G_CALLBACK(give), g_filename_to_uri(argv[1], NULL, NULL));
  g_signal_connect(area, "drag-begin", announce, NULL);
  g_signal_connect(area, "drag-end", gtk_main_quit, NULL);
  gtk_widget_show_all(window);
  gtk_main();
}
