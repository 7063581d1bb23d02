// Compares density, velocity and pressure with a reference on another mesh.
#ifndef vtkLamellaCompare_h
#define vtkLamellaCompare_h

#include "AxialLine.h"
#include "Timeline.h"
#include "vtkLamellaAlgorithm.h"

class vtkDataSet;

class VTKLAMELLA_EXPORT vtkLamellaCompare : public vtkLamellaAlgorithm {
public:
  static vtkLamellaCompare *New();
  vtkTypeMacro(vtkLamellaCompare, vtkLamellaAlgorithm);

  void SetReferenceConnection(vtkAlgorithmOutput *source) { this->SetInputConnection(1, source); }

  vtkSetClampMacro(Axis, int, 0, 2);
  vtkSetMacro(OnReferenceMesh, bool);
  vtkSetMacro(XScale, double);
  vtkSetMacro(XShift, double);
  vtkSetMacro(TimeScale, double);
  vtkSetMacro(TimeShift, double);
  vtkSetMacro(TimeTolerance, double);
  vtkSetMacro(SkipNonFinite, bool);

  // The name "(Automatic)", or none, guesses the array.
  void SetInputDensityArray(const char *name) { this->Select(0, 0, name); }
  void SetInputVelocityArray(const char *name) { this->Select(0, 1, name); }
  void SetInputPressureArray(const char *name) { this->Select(0, 2, name); }
  void SetInputPositionArray(const char *name) { this->Select(0, 3, name); }
  void SetReferenceDensityArray(const char *name) { this->Select(1, 0, name); }
  void SetReferenceVelocityArray(const char *name) { this->Select(1, 1, name); }
  void SetReferencePressureArray(const char *name) { this->Select(1, 2, name); }
  void SetReferencePositionArray(const char *name) { this->Select(1, 3, name); }

  vtkSetMacro(CompareDensity, bool);
  vtkSetMacro(CompareVelocity, bool);
  vtkSetMacro(ComparePressure, bool);

  // What the last update compared, and how well it agreed.
  const char *GetSummary() { return *this->GetLastError() ? "" : this->Summary.c_str(); }

protected:
  vtkLamellaCompare();

  int FillInputPortInformation(int port, vtkInformation *info) override;
  int FillOutputPortInformation(int port, vtkInformation *info) override;
  int RequestDataObject(vtkInformation *request, vtkInformationVector **inputs,
                        vtkInformationVector *outputs) override;
  int RequestUpdateExtent(vtkInformation *request, vtkInformationVector **inputs,
                          vtkInformationVector *outputs) override;
  void Describe(vtkInformationVector **inputs, vtkInformationVector *outputs) override;
  void Execute(vtkInformation *request, vtkInformationVector **inputs,
               vtkInformationVector *outputs) override;

private:
  // The timelines of both inputs, and the times at which to read them.
  struct Moment {
    lamella::Timeline Input;
    lamella::Timeline Reference;
    double Asked;
    double InputTime;
    double ReferenceTime; // on the input's clock
  };

  void Select(int port, int quantity, const char *name);
  Moment MomentFor(vtkInformation *output);
  std::vector<double> ComparableTimes(const Moment &moment) const;
  std::string CheckTimes(const Moment &moment) const;
  lamella::AxialRequest RequestFor(int port);

  int Axis = 0;
  bool OnReferenceMesh = false;
  double XScale = 1;
  double XShift = 0;
  double TimeScale = 1;
  double TimeShift = 0;
  double TimeTolerance = 0.01;
  bool SkipNonFinite = false;
  bool CompareDensity = true;
  bool CompareVelocity = true;
  bool ComparePressure = true;
  std::string Selected[2][lamella::QuantityCount + 1]; // by port, then as lamella::Quantity
  std::string Summary;
};

#endif
