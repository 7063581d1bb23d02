// Solves a stack of real materials in SI units, and chooses what the user leaves open.
#ifndef vtkLamellaExperiment_h
#define vtkLamellaExperiment_h

#include "lamella/stack.h"
#include "vtkLamellaSolver.h"

class VTKLAMELLA_EXPORT vtkLamellaExperiment : public vtkLamellaSolver {
public:
  static vtkLamellaExperiment *New();
  vtkTypeMacro(vtkLamellaExperiment, vtkLamellaSolver);

  void SetStack(const char *text) { this->Assign(this->Text, text ? text : ""); }
  void SetStrength(int on) { this->Assign(this->Options.without_strength, !on); }
  void SetFailure(int on) { this->Assign(this->Options.without_failure, !on); }
  // A lam_boundary_kind, or -1 for Automatic.
  void SetLeftBoundary(int kind);
  void SetRightBoundary(int kind);

  // The layers as they were understood, and the automatic choices.
  const char *GetSummary() { return this->Summary.c_str(); }

  double GetEndTime() override;

#ifndef __VTK_WRAP__
  // It lives until a property changes. May throw.
  const lam_stack *GetStack();
  lam_automatic_ends GetAutomaticEnds() const;
  bool HasAutomaticEndTime() { return this->Superclass::GetEndTime() == 0; }
#endif

protected:
  vtkLamellaExperiment() = default;

  void Describe(vtkInformationVector **inputs, vtkInformationVector *outputs) override;
  void Execute(vtkInformation *request, vtkInformationVector **inputs,
               vtkInformationVector *outputs) override;
  void FillInitialState(lam_problem &problem) override;

private:
  double ChooseEndTime();
  std::string DescribeSetup();

  std::string Text;
  lam_stack_options Options{};
  bool AutomaticLeft = false;
  bool AutomaticRight = false;

  std::unique_ptr<lam_stack, decltype(&lam_stack_destroy)> Stack{nullptr, lam_stack_destroy};
  vtkTimeStamp StackTime;
  double AutomaticEndTime = 1; // the last that could be found
  vtkTimeStamp ChoiceTime;
  std::string Summary;
};

#endif
