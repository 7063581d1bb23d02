// Stores the whole run of the solver or reader that feeds it.
#ifndef vtkLamellaWriter_h
#define vtkLamellaWriter_h

#include "vtkLamellaAlgorithm.h"

class VTKLAMELLA_EXPORT vtkLamellaWriter : public vtkLamellaAlgorithm {
public:
  static vtkLamellaWriter *New();
  vtkTypeMacro(vtkLamellaWriter, vtkLamellaAlgorithm);

  void SetFileName(const char *path) { this->FileName = path ? path : ""; }
  vtkSetMacro(Compression, int);
  vtkSetMacro(WriteXDMF, bool);
  vtkSetMacro(CheckpointSeconds, double);
  vtkSetMacro(Resume, bool);

  // Returns 1 on success.
  int Write();

protected:
  vtkLamellaWriter();

  int FillInputPortInformation(int port, vtkInformation *info) override;
  int RequestUpdateExtent(vtkInformation *request, vtkInformationVector **inputs,
                          vtkInformationVector *outputs) override;
  void Execute(vtkInformation *request, vtkInformationVector **inputs,
               vtkInformationVector *outputs) override;

private:
  std::string FileName;
  int Compression = 0;
  bool WriteXDMF = true;
  double CheckpointSeconds = 0;
  bool Resume = true;
};

#endif
