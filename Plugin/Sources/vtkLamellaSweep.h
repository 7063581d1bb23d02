// Solves many variations of its own stack or of another source, on every rank, and gives one table
// row a case.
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
  vtkSetMacro(ErrorBars, bool);

  // A Lamella source whose set-up takes the place of this object's, but for its resources.
  void SetBaseConnection(int /*port*/, vtkAlgorithmOutput *base) {
    this->SetInputConnection(0, base);
  }

protected:
  vtkLamellaSweep();

  int FillInputPortInformation(int port, vtkInformation *info) override;
  int RequestUpdateExtent(vtkInformation *request, vtkInformationVector **inputs,
                          vtkInformationVector *outputs) override;
  int FillOutputPortInformation(int port, vtkInformation *info) override;
  void Describe(vtkInformationVector **inputs, vtkInformationVector *outputs) override;
  void Execute(vtkInformation *request, vtkInformationVector **inputs,
               vtkInformationVector *outputs) override;

private:
  using Study = std::unique_ptr<lam_study, decltype(&lam_study_destroy)>;
  using Journal = std::unique_ptr<lam_journal, decltype(&lam_journal_close)>;

  vtkLamellaSetup *FindBase();
  Study CreateStudy();
  void NoteDoubts(const lam_study *study);
  static Journal OpenJournal(const std::string &path);

  std::string Ranges;
  std::string Cases;
  std::string CasesFile;
  std::string JournalFile;
  int Gauge = LAM_GAUGE_INTERFACE;
  int GaugeInterface = -1;
  double GaugePosition = 0;
  double ArrivalFraction = 1;
  bool ErrorBars = true;
  Journal Memory{nullptr, lam_journal_close}; // serves without a JournalFile
};

#endif
