// Histories at particles, interfaces and fixed positions, and a summary of each gauge.
#ifndef vtkLamellaGauges_h
#define vtkLamellaGauges_h

#include "lamella/gauge.h"
#include "vtkLamellaHistory.h"

#include <array>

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
  vtkLamellaGauges() = default;

  int FillOutputPortInformation(int port, vtkInformation *info) override;
  void Describe(vtkInformationVector **inputs, vtkInformationVector *outputs) override;
  void Execute(vtkInformation *request, vtkInformationVector **inputs,
               vtkInformationVector *outputs) override;

private:
  struct Record;

  void Add(lam_gauge_kind kind, double place);
  void Clear(lam_gauge_kind kind);

  std::vector<Record> Start(const lam_snapshot &first);
  void FindArrivals(const lam_snapshot &first, std::vector<Record> &records);

  std::array<std::vector<double>, 3> Places; // by kind
  double ArrivalFraction = 0;
};

#endif
