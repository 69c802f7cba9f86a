import type { Leader, RuntimeState } from '../engine/protocol';
import { formatMeter, plural } from '../ui/format';

export interface Status {
  headline: string;
  detail: string;
  tone: 'plain' | 'good' | 'warning' | 'danger';
}

export function outputStatus({ output, sampleRate, bufferSize, xruns, freewheeling }: RuntimeState): Status {
  const rate = `${sampleRate / 1000} kHz`;
  switch (output) {
    case 'jack':
      return {
        headline: freewheeling ? 'JACK, freewheeling' : 'JACK',
        detail: `${rate} · ${bufferSize} · ${plural(xruns, 'xrun')}`,
        tone: 'good',
      };
    case 'device':
      return { headline: 'Sound device', detail: `No JACK server · ${rate}`, tone: 'warning' };
    case 'none':
      return { headline: 'No sound output', detail: 'No JACK server or device', tone: 'danger' };
  }
}

const LEADERS: Record<Leader, Status> = {
  song: { headline: 'No one leads', detail: 'The song’s tempo', tone: 'plain' },
  backbeat: { headline: 'Backbeat leads', detail: 'Others get our tempo', tone: 'good' },
  other: { headline: 'Another program leads', detail: 'Its tempo and bars', tone: 'good' },
  departed: { headline: 'The leader has left', detail: 'Its tempo holds until Stop', tone: 'warning' },
};

export function leaderStatus(runtime: RuntimeState): Status {
  if (runtime.mode === 'internal') {
    const detail = runtime.serverUp ? 'JACK transport is ignored' : 'Until JACK appears';
    return { headline: 'Own transport', detail, tone: 'plain' };
  }
  let status = LEADERS[runtime.leader];
  if (runtime.timebaseLost) status = { ...status, headline: 'Another took the lead', tone: 'warning' };
  if (!runtime.meterDiffers) return status;
  return { ...status, detail: `Its ${formatMeter(runtime.meter)} is not the song’s meter`, tone: 'warning' };
}
