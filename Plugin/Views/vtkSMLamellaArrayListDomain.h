// A menu of the input's arrays: <LamellaArrayListDomain> in the XML.
//
// In ParaView 5.11 the plain domain crashes on an array without a name, as pandas writes its index.
#ifndef vtkSMLamellaArrayListDomain_h
#define vtkSMLamellaArrayListDomain_h

#include "vtkLamellaModule.h"
#include "vtkSMArrayListDomain.h"

class VTKLAMELLA_EXPORT vtkSMLamellaArrayListDomain : public vtkSMArrayListDomain {
public:
  static vtkSMLamellaArrayListDomain *New();
  vtkTypeMacro(vtkSMLamellaArrayListDomain, vtkSMArrayListDomain);

protected:
  vtkSMLamellaArrayListDomain() = default;

  bool IsFilteredArray(vtkPVDataInformation *info, int association, const char *name) override;
};

#endif
