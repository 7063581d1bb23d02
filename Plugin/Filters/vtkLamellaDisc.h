// Turns a frame of a cylindrical or spherical run into a section through its centre.
#ifndef vtkLamellaDisc_h
#define vtkLamellaDisc_h

#include "vtkLamellaAlgorithm.h"

class VTKLAMELLA_EXPORT vtkLamellaDisc : public vtkLamellaAlgorithm {
public:
  static vtkLamellaDisc *New();
  vtkTypeMacro(vtkLamellaDisc, vtkLamellaAlgorithm);

  vtkSetMacro(OuterRadius, double);
  vtkSetMacro(Sectors, int);

protected:
  vtkLamellaDisc() { this->WholeOnFirstRank = true; }

  int FillInputPortInformation(int port, vtkInformation *info) override;
  int FillOutputPortInformation(int port, vtkInformation *info) override;
  int RequestUpdateExtent(vtkInformation *request, vtkInformationVector **inputs,
                          vtkInformationVector *outputs) override;
  void Execute(vtkInformation *request, vtkInformationVector **inputs,
               vtkInformationVector *outputs) override;

private:
  double OuterRadius = 0;
  int Sectors = 3;
};

#endif
