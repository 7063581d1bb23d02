// Questions about displays that both the default views and the window ask.
#ifndef lamella_Displays_h
#define lamella_Displays_h

#include "vtkPVDataInformation.h"
#include "vtkPVDataSetAttributesInformation.h"
#include "vtkPVXMLElement.h"
#include "vtkSMProperty.h"
#include "vtkSMSourceProxy.h"

#include <string>

namespace lamella {

// `subject` is a proxy or a property.
template <typename Subject> vtkPVXMLElement *HintOf(Subject *subject, const char *name) {
  vtkPVXMLElement *hints = subject ? subject->GetHints() : nullptr;
  return hints ? hints->FindNestedElementByName(name) : nullptr;
}

inline vtkSMProxy *ViewOf(vtkSMProxy *display) {
  for (unsigned int i = 0; i < display->GetNumberOfConsumers(); ++i) {
    vtkSMProxy *consumer = display->GetConsumerProxy(i);
    if (consumer && consumer->GetProperty("Representations")) {
      return consumer;
    }
  }
  return nullptr;
}

// Later releases of ParaView renamed it.
inline vtkSMProperty *TranslationOf(vtkSMProxy *display) {
  vtkSMProperty *translation = display->GetProperty("Translation");
  return translation ? translation : display->GetProperty("Position");
}

// The array along a chart's bottom axis. A comparison of histories has times in place of positions.
inline std::string AbscissaOf(vtkSMSourceProxy *source) {
  vtkPVDataSetAttributesInformation *cells = source->GetDataInformation()->GetCellDataInformation();
  const char *usual = HintOf(source, "LamellaChart")->GetAttributeOrEmpty("x");
  return !cells->GetArrayInformation(usual) && cells->GetArrayInformation("Time") ? "Time" : usual;
}

} // namespace lamella

#endif
