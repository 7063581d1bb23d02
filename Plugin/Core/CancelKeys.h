// Cancelling from ParaView's window, which reads no clicks or key presses while a filter runs.
#ifndef lamella_CancelKeys_h
#define lamella_CancelKeys_h

namespace lamella {

// True once Ctrl and Shift have been down for a second. Always false outside the GUI's process.
bool CancelKeysHeld();

// For the progress bar; in the GUI it names the keys.
const char *ProgressText();

} // namespace lamella

#endif
