// The client's side of a preset: <LamellaPresetProxy> in the XML. Editing it, as in
// `source.Problem.EndTime = 2`, refreshes the time steps of its source.
#ifndef vtkSMLamellaPresetProxy_h
#define vtkSMLamellaPresetProxy_h

#include "vtkLamellaModule.h"
#include "vtkSMProxy.h"

class VTKLAMELLA_EXPORT vtkSMLamellaPresetProxy : public vtkSMProxy {
public:
  static vtkSMLamellaPresetProxy *New();
  vtkTypeMacro(vtkSMLamellaPresetProxy, vtkSMProxy);

  void UpdateVTKObjects() override;

protected:
  vtkSMLamellaPresetProxy() = default;
};

#endif
