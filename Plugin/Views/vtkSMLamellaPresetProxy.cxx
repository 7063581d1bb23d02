#include "vtkSMLamellaPresetProxy.h"

#include "vtkObjectFactory.h"
#include "vtkSMLamellaProxy.h"

vtkStandardNewMacro(vtkSMLamellaPresetProxy);

void vtkSMLamellaPresetProxy::UpdateVTKObjects() {
  const bool modified = this->ArePropertiesModified();
  if (modified) {
    vtkSMLamellaProxy::CheckTables(this);
  }
  this->Superclass::UpdateVTKObjects();
  for (unsigned int i = 0; modified && i < this->GetNumberOfConsumers(); ++i) {
    if (auto *source = vtkSMLamellaProxy::SafeDownCast(this->GetConsumerProxy(i))) {
      source->RefreshTimes();
    }
  }
}
