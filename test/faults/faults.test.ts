// Most of a fault is waiting, so these tests share one file, in which they run side by side. The longest come first.
import './automatic-day.ts';
import './network.ts';
import './kills.ts';
import './solver.ts';
import './restarts.ts';
import './messages.ts';
import './publishing.ts';
import './subscribers.ts';
