// Compares density, velocity and pressure with a reference on another mesh.
#ifndef vtkLamellaCompare_h
#define vtkLamellaCompare_h

#include "AxialLine.h"
#include "ReadingProperties.h"
#include "Timeline.h"
#include "Upstream.h"
#include "vtkLamellaAlgorithm.h"

// The name "(Automatic)", or none, guesses the array.
#define vtkLamellaComparedSideMacro(side, port)                                                    \
  void Set##side##DensityArray(const char *name) {                                                 \
    this->Select(port, lamella::Quantity::Density, name);                                          \
  }                                                                                                \
  void Set##side##VelocityArray(const char *name) {                                                \
    this->Select(port, lamella::Quantity::Velocity, name);                                         \
  }                                                                                                \
  void Set##side##PressureArray(const char *name) {                                                \
    this->Select(port, lamella::Quantity::Pressure, name);                                         \
  }                                                                                                \
  void Set##side##PositionArray(const char *name) {                                                \
    this->Select(port, lamella::Quantity::Position, name);                                         \
  }                                                                                                \
  void Set##side##MomentumArray(const char *name) {                                                \
    this->Select(port, lamella::Quantity::Momentum, name);                                         \
  }                                                                                                \
  void Set##side##EnergyArray(const char *name) {                                                  \
    this->Select(port, lamella::Quantity::Energy, name);                                           \
  }                                                                                                \
  void Set##side##TemperatureArray(const char *name) {                                             \
    this->Select(port, lamella::Quantity::Temperature, name);                                      \
  }

class VTKLAMELLA_EXPORT vtkLamellaCompare : public vtkLamellaAlgorithm {
public:
  static vtkLamellaCompare *New();
  vtkTypeMacro(vtkLamellaCompare, vtkLamellaAlgorithm);

  void SetReferenceConnection(vtkAlgorithmOutput *source) { this->SetInputConnection(1, source); }

  vtkLamellaReadingMacro();
  vtkSetMacro(OnReferenceMesh, bool);
  vtkSetMacro(XScale, double);
  vtkSetMacro(XShift, double);
  vtkSetMacro(TimeScale, double);
  vtkSetMacro(TimeShift, double);
  vtkSetMacro(TimeTolerance, double);
  vtkSetMacro(SkipNonFinite, bool);
  vtkSetMacro(AlignArrivals, bool);
  vtkSetMacro(ArrivalFraction, double);

  vtkLamellaComparedSideMacro(Input, 0);
  vtkLamellaComparedSideMacro(Reference, 1);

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

  template <typename Member, typename Value> void SetOption(Member &member, Value value) {
    member = static_cast<Member>(value);
    this->Modified();
  }

  void Select(int port, lamella::Quantity quantity, const char *name);
  Moment MomentFor(vtkInformation *output);
  std::vector<double> ComparableTimes(const Moment &moment) const;
  std::string CheckTimes(const Moment &moment) const;
  lamella::AxialRequest RequestFor(int port);

  lamella::ReadingOptions Options;
  bool OnReferenceMesh = false;
  double XScale = 1;
  double XShift = 0;
  double TimeScale = 1;
  double TimeShift = 0;
  double TimeTolerance = 0.01;
  bool SkipNonFinite = false;
  bool AlignArrivals = false;
  double ArrivalFraction = 0.5;
  bool CompareDensity = true;
  bool CompareVelocity = true;
  bool ComparePressure = true;
  lamella::ByQuantity<std::string> Selected[2]; // by port
  lamella::Upstream Sources[2];
  std::string Summary;
};

#endif
