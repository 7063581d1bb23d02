// Changes to proxies, made so that a trace records them, and what the window knows of a pipeline.
#ifndef lamella_Proxies_h
#define lamella_Proxies_h

#include "vtkSMPropertyHelper.h"
#include "vtkSMTrace.h"

#include <string>
#include <vector>

class vtkSMProxy;
class vtkSMSourceProxy;

namespace lamella {

// Sets properties of one proxy. As it ends, it pushes them and tells a running trace.
class Edit {
public:
  explicit Edit(vtkSMProxy *proxy);
  ~Edit();

  template <typename Value> Edit &Set(const char *name, const Value &value) {
    vtkSMPropertyHelper(this->Proxy, name).Set(value);
    return *this;
  }
  Edit &SetAll(const char *name, const std::vector<double> &values);

  // Sets a text or a switch, unless the user has changed it since the last suggestion.
  Edit &Suggest(const char *name, const std::string &value);

private:
  vtkSMProxy *Proxy;
  vtkSMTrace::TraceItem Trace;
};

bool IsUndoing(); // or redoing

bool IsLamella(vtkSMProxy *proxy);

// The window keeps up the displays that it has made, and no script's. State files keep the mark.
void MarkAsGuided(vtkSMProxy *display);
bool IsGuided(vtkSMProxy *display);

// The displays of data in a view.
std::vector<vtkSMProxy *> DisplaysIn(vtkSMProxy *view);
std::vector<vtkSMProxy *> VisibleDisplaysIn(vtkSMProxy *view);

// The first input of a display or a filter, or null.
vtkSMSourceProxy *InputOf(vtkSMProxy *proxy);

// Whether the run at or behind `source` is in SI units, and whether its X is a radius.
bool IsInSI(vtkSMSourceProxy *source);
bool IsRadial(vtkSMSourceProxy *source);

// "ExactDensity" and "Density (interface 2)" are both a "Density".
std::string QuantityOf(const std::string &array);

// The SI unit; empty if there is none, or it is unknown.
std::string UnitOf(const std::string &quantity);

// As in "Radius (m)", for an axis or a colour bar.
std::string TitleOf(const std::string &quantity, vtkSMSourceProxy *source);

} // namespace lamella

#endif
