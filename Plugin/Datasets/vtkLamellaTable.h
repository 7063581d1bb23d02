// Reads columns of numbers as other codes and instruments write them. Files form a time series.
#ifndef vtkLamellaTable_h
#define vtkLamellaTable_h

#include "vtkLamellaAlgorithm.h"

class VTKLAMELLA_EXPORT vtkLamellaTable : public vtkLamellaAlgorithm {
public:
  static vtkLamellaTable *New();
  vtkTypeMacro(vtkLamellaTable, vtkLamellaAlgorithm);

  void AddFileName(const char *path);
  void ClearFileNames();
  void SetColumnNames(const char *names);

  // Reads the files again.
  void Reload() { this->Modified(); }

protected:
  vtkLamellaTable();

  int FillOutputPortInformation(int port, vtkInformation *info) override;
  void Describe(vtkInformationVector **inputs, vtkInformationVector *outputs) override;
  void Execute(vtkInformation *request, vtkInformationVector **inputs,
               vtkInformationVector *outputs) override;

private:
  struct File {
    std::string Path;
    double Time; // NaN for a single file that states none
  };

  void OrderFiles();

  std::vector<std::string> Paths;
  std::string ColumnNames;
  std::vector<File> Files; // by time
};

#endif
