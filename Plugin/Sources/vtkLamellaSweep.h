// Solves many variations of its own stack, on every rank, and gives one table row a case.
#ifndef vtkLamellaSweep_h
#define vtkLamellaSweep_h

#include "lamella/study.h"
#include "vtkLamellaSetup.h"

#include <memory>

class VTKLAMELLA_EXPORT vtkLamellaSweep : public vtkLamellaSetup {
public:
  static vtkLamellaSweep *New();
  vtkTypeMacro(vtkLamellaSweep, vtkLamellaSetup);

  void SetRanges(const char *text) { this->Assign(this->Ranges, text ? text : ""); }
  void SetCases(const char *text) { this->Assign(this->Cases, text ? text : ""); }
  void SetCasesFile(const char *path) { this->Assign(this->CasesFile, path ? path : ""); }
  void SetJournalFile(const char *path) { this->Assign(this->JournalFile, path ? path : ""); }
  vtkSetMacro(Gauge, int);
  vtkSetMacro(GaugeInterface, int);
  vtkSetMacro(GaugePosition, double);
  vtkSetMacro(ArrivalFraction, double);

protected:
  vtkLamellaSweep();

  int FillOutputPortInformation(int port, vtkInformation *info) override;
  void Describe(vtkInformationVector **inputs, vtkInformationVector *outputs) override;
  void Execute(vtkInformation *request, vtkInformationVector **inputs,
               vtkInformationVector *outputs) override;

private:
  using Study = std::unique_ptr<lam_study, decltype(&lam_study_destroy)>;
  using Journal = std::unique_ptr<lam_journal, decltype(&lam_journal_close)>;

  Study CreateStudy();
  static Journal OpenJournal(const std::string &path);

  std::string Ranges;
  std::string Cases;
  std::string CasesFile;
  std::string JournalFile;
  int Gauge = LAM_GAUGE_INTERFACE;
  int GaugeInterface = -1;
  double GaugePosition = 0;
  double ArrivalFraction = 1;
  Journal Memory{nullptr, lam_journal_close}; // serves without a JournalFile
};

#endif
