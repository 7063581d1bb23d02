#include "vtkLamellaExperiment.h"

#include "Failure.h"
#include "vtkObjectFactory.h"

namespace {

constexpr int AutomaticBoundary = -1;

void DescribeEnd(const char *side, const lam_boundary &end, std::ostream &text) {
  text << side << "Boundary: ";
  if (end.kind == LAM_BOUNDARY_PRESSURE) {
    text << "a free surface at " << end.signal.value << " Pa, since the layer there is solid.\n";
  } else {
    text << "a wall, since the layer there is not solid.\n";
  }
}

bool HasLoad(const lam_boundary &end) {
  return end.signal.kind != LAM_SIGNAL_CONSTANT || end.signal.value != 0;
}

std::string UnusedLoad(const std::string &side) {
  return side + "Boundary is Automatic, so its value and signal play no part. Set it to Pressure "
                "or Velocity.";
}

} // namespace

vtkStandardNewMacro(vtkLamellaExperiment);

void vtkLamellaExperiment::SetLeftBoundary(int kind) {
  this->Assign(this->AutomaticLeft, kind == AutomaticBoundary);
  this->Superclass::SetLeftBoundary(this->AutomaticLeft ? LAM_BOUNDARY_WALL : kind);
}

void vtkLamellaExperiment::SetRightBoundary(int kind) {
  this->Assign(this->AutomaticRight, kind == AutomaticBoundary);
  this->Superclass::SetRightBoundary(this->AutomaticRight ? LAM_BOUNDARY_WALL : kind);
}

lam_automatic_ends vtkLamellaExperiment::GetAutomaticEnds() const {
  return static_cast<lam_automatic_ends>((this->AutomaticLeft ? LAM_AUTOMATIC_LEFT : 0) |
                                         (this->AutomaticRight ? LAM_AUTOMATIC_RIGHT : 0));
}

const lam_stack *vtkLamellaExperiment::GetStack() {
  if (!this->Stack || this->StackTime < this->GetRestartTime()) {
    this->Stack.reset();
    lam_stack *stack = nullptr;
    if (this->LayersFile.empty()) {
      lamella::Call(lam_stack_parse, this->Text.c_str(), &this->Options, &stack);
    } else {
      lamella::Call(lam_stack_read_table, this->LayersFile.c_str(), &this->Options, &stack);
    }
    this->Stack.reset(stack);
    this->StackTime.Modified();
  }
  return this->Stack.get();
}

void vtkLamellaExperiment::FillInitialState(lam_problem &problem) {
  const lam_stack *stack = this->GetStack();
  this->Note(lam_stack_notes(stack));
  if (this->AutomaticLeft && HasLoad(problem.left)) {
    this->Note(UnusedLoad("Left"));
  }
  if (this->AutomaticRight && HasLoad(problem.right)) {
    this->Note(UnusedLoad("Right"));
  }
  lam_stack_pose(stack, this->GetAutomaticEnds(), &problem);
  problem.in_si_units = true;
}

double vtkLamellaExperiment::ChooseEndTime() {
  if (this->ChoiceTime < this->GetRestartTime()) {
    const lam_problem problem = this->GetProblem();
    lamella::Call(lam_automatic_end_time, &problem, &this->AutomaticEndTime);
    this->ChoiceTime.Modified();
  }
  return this->AutomaticEndTime;
}

double vtkLamellaExperiment::GetEndTime() {
  if (!this->HasAutomaticEndTime()) {
    return this->Superclass::GetEndTime();
  }
  try {
    return this->ChooseEndTime();
  } catch (const std::exception &) {
    return this->AutomaticEndTime; // Describe reports the cause, and the animation keeps its times
  }
}

std::string vtkLamellaExperiment::DescribeSetup() {
  const lam_problem problem = this->GetProblem();
  std::ostringstream text;
  text << lam_stack_summary(this->GetStack());
  if (this->Options.without_strength) {
    text << "Strength is off, so solids flow like liquids.\n";
  }
  if (this->Options.without_failure) {
    text << "Failure is off, so no layer cavitates or spalls.\n";
  }
  const bool radial = problem.geometry.kind == LAM_GEOMETRY_CYLINDRICAL ||
                      problem.geometry.kind == LAM_GEOMETRY_SPHERICAL;
  if (radial && problem.origin == 0) {
    text << "LeftBoundary: the centre, since Origin is 0.\n";
  } else if (this->AutomaticLeft) {
    DescribeEnd("Left", problem.left, text);
  }
  if (this->AutomaticRight) {
    DescribeEnd("Right", problem.right, text);
  }
  if (this->HasAutomaticEndTime()) {
    text << "EndTime: " << this->ChooseEndTime()
         << " s, for the first waves to cross the stack and return.\n";
  }
  return text.str();
}

void vtkLamellaExperiment::Describe(vtkInformationVector **inputs, vtkInformationVector *outputs) {
  this->Summary.clear();
  try {
    this->Summary = this->DescribeSetup(); // first, so that it explains a refused setting too
  } catch (const std::exception &) {
    this->Superclass::Describe(inputs, outputs); // the pipeline needs its extent and times
    throw;
  }
  this->Superclass::Describe(inputs, outputs);
  const lam_run *run = this->GetExistingRun();
  if (run && lam_run_settings(run)->mesh == LAM_MESH_AUTOMATIC) {
    std::ostringstream text;
    text.precision(2);
    text << "Mesh: " << lam_run_cell_count(run) << " cells, with an estimated error of "
         << lam_run_problem(run)->spacing.estimated_error << ".\n";
    this->Summary += text.str();
  }
}

void vtkLamellaExperiment::Execute(vtkInformation *request, vtkInformationVector **inputs,
                                   vtkInformationVector *outputs) {
  this->Superclass::Execute(request, inputs, outputs);
  char notes[LAM_MESSAGE_SIZE];
  lam_stack_spall_notes(this->GetRun(), notes, sizeof notes);
  this->Note(notes);
}
