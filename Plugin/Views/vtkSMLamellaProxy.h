// The client's side of a Lamella source or filter: <LamellaProxy> in the XML.
//
// A plain source proxy leaves its time steps and LastError stale until a script asks for them to
// be refreshed, which a recorded trace never does. This one keeps them current, and gives new
// displays their defaults.
#ifndef vtkSMLamellaProxy_h
#define vtkSMLamellaProxy_h

#include "vtkLamellaModule.h"
#include "vtkSMSourceProxy.h"
#include "vtkWeakPointer.h"

#include <vector>

class VTKLAMELLA_EXPORT vtkSMLamellaProxy : public vtkSMSourceProxy {
public:
  static vtkSMLamellaProxy *New();
  vtkTypeMacro(vtkSMLamellaProxy, vtkSMSourceProxy);

  void UpdateVTKObjects() override;

  void UpdatePipelineInformation() override;

  void RefreshTimes();

  // ParaView drops a table's incomplete last row in silence; this makes the algorithm refuse it.
  static void CheckTables(vtkSMProxy *proxy);

protected:
  vtkSMLamellaProxy() = default;

  void AddConsumer(vtkSMProperty *property, vtkSMProxy *consumer) override;
  void PostUpdateData(bool usingCache) override;

private:
  void PostponeMesh(bool postpones);
  void WatchUpstream();
  void FollowUpstream();

  bool Refreshing = false;
  std::vector<vtkWeakPointer<vtkSMProxy>> Watched;
};

#endif
