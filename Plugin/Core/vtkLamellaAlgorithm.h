// The base of every Lamella algorithm: LastError, Notes, progress and abort.
//
// Subclasses declare their ports, and throw from Describe or Execute to fail (see Failure.h).
#ifndef vtkLamellaAlgorithm_h
#define vtkLamellaAlgorithm_h

#include "lamella/status.h"
#include "vtkDataObjectAlgorithm.h"
#include "vtkLamellaModule.h"

#include <set>
#include <string>
#include <vector>

class VTKLAMELLA_EXPORT vtkLamellaAlgorithm : public vtkDataObjectAlgorithm {
public:
  vtkAbstractTypeMacro(vtkLamellaAlgorithm, vtkDataObjectAlgorithm);
  void PrintSelf(std::ostream &os, vtkIndent indent) override;

  // Empty unless the last update failed.
  const char *GetLastError() { return this->LastError.c_str(); }

  // Why the last result is in doubt, one line a reason. Empty for a sound one.
  const char *GetNotes() { return this->Notes.c_str(); }

  // A fault that only the client can see, such as a table's incomplete row. Empty for none.
  void SetPropertyFault(const char *message);

  int ComputePipelineMTime(vtkInformation *request, vtkInformationVector **inputs,
                           vtkInformationVector *outputs, int port, vtkMTimeType *time) override;

protected:
  vtkLamellaAlgorithm() = default;

  // The information pass. A failure sets LastError without logging it, since a script passes
  // through invalid states while it sets properties; the next update logs it and skips Execute.
  virtual void Describe(vtkInformationVector **inputs, vtkInformationVector *outputs);

  // The data pass. A failure sets and logs LastError and empties every output.
  virtual void Execute(vtkInformation *request, vtkInformationVector **inputs,
                       vtkInformationVector *outputs) = 0;

  // Adds each line of `text` to Notes. A note from Describe lasts until the next information pass,
  // and one from Execute until the next update.
  void Note(const std::string &text);

  // Shows the fraction done, and is false once the user aborts. It is also false if a property
  // changed meanwhile; so a setter must not free what Execute uses.
  bool Continues(double progress);

  // The same, for library calls.
  lam_progress LibraryProgress();

  void CheckProperties() const;

  // The nearest Lamella algorithm behind the first input, through any other filters, or null.
  vtkLamellaAlgorithm *FindUpstream();

  // Throws if that algorithm has failed.
  void CheckUpstream();

  // For filters that choose their own times. The first fills a request for a piece of the first
  // input's whole extent; the second also runs the pipeline upstream.
  void RequestInput(double time, int piece, int pieceCount, vtkInformation *request);
  void UpdateInput(double time, int piece, int pieceCount);

  int RequestInformation(vtkInformation *request, vtkInformationVector **inputs,
                         vtkInformationVector *outputs) final;
  int RequestData(vtkInformation *request, vtkInformationVector **inputs,
                  vtkInformationVector *outputs) final;

  // If set, the outputs are new data that the first MPI rank holds whole: Execute starts with them
  // empty, and runs on that rank only.
  bool WholeOnFirstRank = false;

private:
  bool IsExecuting() const;
  void ReportLastError();
  void ReportNotes();

  std::string PropertyFault;
  std::string Refusal; // from Describe
  std::string LastError;
  bool ChangedMeanwhile = false; // a property, during Execute
  bool Disturbed = false;        // by such a change, or by a nested update, which is skipped

  std::vector<std::string> NoteLines;
  size_t DescribedNoteCount = 0; // the first lines, which came from Describe
  std::string Notes;
  std::set<std::string> LoggedNotes;
  vtkTimeStamp LogTime;
};

#endif
