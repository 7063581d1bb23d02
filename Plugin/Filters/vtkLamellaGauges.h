// Histories at particles, interfaces and fixed positions, and a summary of each gauge.
#ifndef vtkLamellaGauges_h
#define vtkLamellaGauges_h

#include "Timeline.h"
#include "lamella/run.h"
#include "vtkLamellaHistory.h"

#include <array>
#include <functional>

class VTKLAMELLA_EXPORT vtkLamellaGauges : public vtkLamellaHistory {
public:
  static vtkLamellaGauges *New();
  vtkTypeMacro(vtkLamellaGauges, vtkLamellaHistory);

  void AddParticle(double start) { this->Add(LAM_GAUGE_PARTICLE, start); }
  void AddInterface(double number) { this->Add(LAM_GAUGE_INTERFACE, number); }
  void AddPosition(double position) { this->Add(LAM_GAUGE_POSITION, position); }
  void ClearParticles() { this->Clear(LAM_GAUGE_PARTICLE); }
  void ClearInterfaces() { this->Clear(LAM_GAUGE_INTERFACE); }
  void ClearPositions() { this->Clear(LAM_GAUGE_POSITION); }

  vtkSetMacro(ArrivalFraction, double);

protected:
  vtkLamellaGauges() { this->LeastNumberOfTimes = -1; }

  int FillOutputPortInformation(int port, vtkInformation *info) override;
  void Describe(vtkInformationVector **inputs, vtkInformationVector *outputs) override;
  void Execute(vtkInformation *request, vtkInformationVector **inputs,
               vtkInformationVector *outputs) override;

private:
#ifndef __VTK_WRAP__
  // Gives the frame at one of the input's times, and is told the share of the reading that is done.
  using Source = std::function<InputFrame(double, double)>;
  using Records = std::vector<lamella::GaugeRecord>;

  Records PlaceGauges(const lam_snapshot &first);
  // `steps`, unless null, gets the solver's steps up to the last time.
  Records Read(const Source &source, const std::vector<double> &times, double *steps);
  Records ReadEnoughRows(const Source &source, std::vector<double> &times);
  void FindArrivals(const Source &source, const std::vector<double> &times, Records &records);
  void EstimateErrors(const lam_run *run, const lamella::TimeMap &clock,
                      const std::vector<double> &times, Records &records);
#endif

  void Add(lam_gauge_kind kind, double place);
  void Clear(lam_gauge_kind kind);

  std::array<std::vector<double>, 3> Places; // by kind
  double ArrivalFraction = 0;
};

#endif
