#include "vtkSMLamellaArrayListDomain.h"

#include "vtkObjectFactory.h"

vtkStandardNewMacro(vtkSMLamellaArrayListDomain);

bool vtkSMLamellaArrayListDomain::IsFilteredArray(vtkPVDataInformation *info, int association,
                                                  const char *name) {
  return !name || this->Superclass::IsFilteredArray(info, association, name);
}
