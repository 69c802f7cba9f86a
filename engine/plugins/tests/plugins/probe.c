/* A mono plugin whose output shows what the host gave it. */
#include <lv2/atom/util.h>
#include <lv2/core/lv2_util.h>
#include <lv2/time/time.h>
#include <lv2/urid/urid.h>
#include <lv2/worker/worker.h>
#include <math.h>
#include <pthread.h>
#include <stdlib.h>

enum { IN, KEY, OUT, EVENTS, SHOW, LEVEL, CUTOFF, SWITCH, SECRET, ENABLED, BPM, FREE, PORTS };
enum { INPUT, SIDE_CHAIN, NOT_A_NUMBER, EVENT_TEMPO, NOTES_HELD, WORKED_HERE, PORT = 10 };

typedef struct {
  float *ports[PORTS];
  LV2_Worker_Schedule *worker;
  LV2_URID bpm_key, midi;
  float tempo, notes, worked_here;
} Probe;

static LV2_Handle instantiate(const LV2_Descriptor *d, double rate, const char *path,
                              const LV2_Feature *const *features) {
  if (rate < 10000) return NULL;
  Probe *probe = calloc(1, sizeof(Probe));
  LV2_URID_Map *map = lv2_features_data(features, LV2_URID__map);
  probe->worker = lv2_features_data(features, LV2_WORKER__schedule);
  probe->bpm_key = map->map(map->handle, LV2_TIME__beatsPerMinute);
  probe->midi = map->map(map->handle, "http://lv2plug.in/ns/ext/midi#MidiEvent");
  return probe;
}

static void connect_port(LV2_Handle probe, uint32_t port, void *data) { ((Probe *)probe)->ports[port] = data; }

static void run(LV2_Handle handle, uint32_t frames) {
  Probe *probe = handle;
  LV2_ATOM_SEQUENCE_FOREACH((LV2_Atom_Sequence *)probe->ports[EVENTS], event) {
    if (event->body.type == probe->midi) {
      uint8_t kind = *(uint8_t *)(event + 1) >> 4;
      probe->notes += (kind == 9) - (kind == 8);
    } else {
      const LV2_Atom_Float *bpm = NULL;
      lv2_atom_object_get((LV2_Atom_Object *)&event->body, probe->bpm_key, &bpm, 0);
      probe->tempo = bpm->body;
    }
  }
  int show = *probe->ports[SHOW];
  pthread_t self = pthread_self();
  if (show == WORKED_HERE) probe->worker->schedule_work(probe->worker->handle, sizeof self, &self);
  for (uint32_t at = 0; at < frames; at++) {
    float shown[] = {probe->ports[IN][at], probe->ports[KEY][at], NAN, probe->tempo, probe->notes, probe->worked_here};
    probe->ports[OUT][at] = show < PORT ? shown[show] : *probe->ports[show - PORT];
  }
}

static LV2_Worker_Status work(LV2_Handle probe, LV2_Worker_Respond_Function respond,
                              LV2_Worker_Respond_Handle handle, uint32_t size, const void *runner) {
  float here = pthread_equal(*(const pthread_t *)runner, pthread_self()) ? 1 : -1;
  return respond(handle, sizeof here, &here);
}

static LV2_Worker_Status work_response(LV2_Handle probe, uint32_t size, const void *here) {
  ((Probe *)probe)->worked_here = *(const float *)here;
  return LV2_WORKER_SUCCESS;
}

static const void *extension_data(const char *uri) {
  static const LV2_Worker_Interface worker = {work, work_response, NULL};
  return strcmp(uri, LV2_WORKER__interface) ? NULL : &worker;
}

const LV2_Descriptor *lv2_descriptor(uint32_t index) {
  static const LV2_Descriptor all[] = {
      {"urn:test:probe", instantiate, connect_port, NULL, run, NULL, free, extension_data},
      {"urn:test:drum", instantiate, connect_port, NULL, run, NULL, free, NULL},
  };
  return index < 2 ? &all[index] : NULL;
}
