// Gives the frames of a stored run, and solves on from its end when asked.
#ifndef vtkLamellaReader_h
#define vtkLamellaReader_h

#include "Frame.h"
#include "lamella/storage.h"
#include "vtkLamellaAlgorithm.h"

#include <memory>

class VTKLAMELLA_EXPORT vtkLamellaReader : public vtkLamellaAlgorithm {
public:
  static vtkLamellaReader *New();
  vtkTypeMacro(vtkLamellaReader, vtkLamellaAlgorithm);

  // Any file named *.lamella.h5, so that a bad one gets our message; other files only if ours.
  int CanReadFile(const char *path);

  void SetFileName(const char *path);
  void Reload();

  vtkSetMacro(ContinueTo, double);
  vtkSetMacro(AddedFrames, int);
  vtkSetMacro(MaximumSteps, int);
  vtkSetMacro(Threads, int);
  void SetXCoordinate(int massCoordinate);
  void SetStripHeight(double height);

#ifndef __VTK_WRAP__
  // Each throws if the file or a property is invalid.
  const lam_store *GetStore();
  lam_settings GetSettings();
  std::vector<double> GetFrameTimes();
#endif

protected:
  vtkLamellaReader();

  int FillOutputPortInformation(int port, vtkInformation *info) override;
  void Describe(vtkInformationVector **inputs, vtkInformationVector *outputs) override;
  void Execute(vtkInformation *request, vtkInformationVector **inputs,
               vtkInformationVector *outputs) override;

private:
  void ShowStored(int64_t frame, vtkRectilinearGrid *grid);
  void ShowContinued(double time, vtkRectilinearGrid *grid);

  std::string FileName;
  bool Outdated = false; // the store and the run; they may be in use when a setter is called
  double ContinueTo = 0;
  int AddedFrames = 0;
  int MaximumSteps = 0;
  int Threads = 0;
  lamella::Display Display;
  lamella::Frame Current;
  std::unique_ptr<lam_store, decltype(&lam_store_close)> Store{nullptr, lam_store_close};
  std::unique_ptr<lam_run, decltype(&lam_run_destroy)> Run{nullptr, lam_run_destroy};
};

#endif
