// The properties that define a run: layers, loads, scheme and end time.
//
// It is an algorithm so that vtkLamellaSolver and other algorithms inherit these properties. On its
// own it has no ports, and holds the editable fields of one preset. Defaults come from the XML.
#ifndef vtkLamellaSetup_h
#define vtkLamellaSetup_h

#include "LoadFile.h"
#include "lamella/layers_file.h"
#include "lamella/settings.h"
#include "vtkLamellaAlgorithm.h"

#include <vector>

// A setter of something that the solution depends on.
#define vtkLamellaSetMacro(name, type, member)                                                     \
  void Set##name(type value) { this->Assign(this->member, value); }

#define vtkLamellaBoundaryMacro(side, boundary)                                                    \
  vtkLamellaSetMacro(side##Boundary, int, Given.boundary.kind);                                    \
  vtkLamellaSetMacro(side##BoundarySignal, int, Given.boundary.signal.kind);                       \
  vtkLamellaSetMacro(side##BoundaryValue, double, Given.boundary.signal.value);                    \
  vtkLamellaSetMacro(side##BoundaryAmplitude, double, Given.boundary.signal.amplitude);            \
  vtkLamellaSetMacro(side##BoundaryFrequency, double, Given.boundary.signal.frequency);            \
  vtkLamellaSetMacro(side##BoundaryPhase, double, Given.boundary.signal.phase);                    \
  void Set##side##BoundaryFile(const char *path) {                                                 \
    this->Assign(this->side##Load.Path, path ? path : "");                                         \
  }                                                                                                \
  void Set##side##BoundaryColumn(const char *name) {                                               \
    this->Assign(this->side##Load.Column, name ? name : "");                                       \
  }                                                                                                \
  vtkLamellaSetMacro(side##BoundaryTimeShift, double, side##Load.TimeShift);                       \
  void Add##side##BoundaryRow(double time, double value) {                                         \
    this->side##Rows.insert(this->side##Rows.end(), {time, value});                                \
    this->Restart();                                                                               \
  }                                                                                                \
  void Clear##side##BoundaryRows() {                                                               \
    this->side##Rows.clear();                                                                      \
    this->Restart();                                                                               \
  }

class VTKLAMELLA_EXPORT vtkLamellaSetup : public vtkLamellaAlgorithm {
public:
  vtkAbstractTypeMacro(vtkLamellaSetup, vtkLamellaAlgorithm);

  void AddLayer(double width, double density, double velocity, double pressure, double gamma,
                double stiffness);
  void ClearLayers();
  void SetLayersFile(const char *path);
  vtkLamellaSetMacro(Origin, double, Given.origin);
  vtkLamellaSetMacro(Repeat, int, Given.repeat);

  vtkLamellaSetMacro(Geometry, int, Given.geometry.kind);
  void AddAreaRow(double position, double area);
  void ClearAreaRows();

  vtkLamellaSetMacro(PulseShape, int, Given.pulse.shape);
  vtkLamellaSetMacro(PulseCenter, double, Given.pulse.center);
  vtkLamellaSetMacro(PulseWidth, double, Given.pulse.width);
  vtkLamellaSetMacro(PulseAmplitude, double, Given.pulse.amplitude);

  vtkLamellaBoundaryMacro(Left, left);
  vtkLamellaBoundaryMacro(Right, right);

  vtkLamellaSetMacro(Mesh, int, Settings.mesh);
  vtkLamellaSetMacro(NumberOfCells, int, Settings.cell_count);
  vtkLamellaSetMacro(Accuracy, double, Settings.accuracy);
  vtkLamellaSetMacro(MaximumWork, double, Settings.max_work);
  vtkLamellaSetMacro(Scheme, int, Settings.scheme);
  vtkLamellaSetMacro(TimeIntegrator, int, Settings.time_order);
  vtkLamellaSetMacro(StepControl, int, Settings.step_control);
  vtkLamellaSetMacro(CFL, double, Settings.cfl);
  vtkLamellaSetMacro(RampSteps, int, Settings.ramp_steps);
  vtkLamellaSetMacro(RampStart, double, Settings.ramp_start);
  vtkLamellaSetMacro(Tolerance, double, Settings.tolerance);
  vtkLamellaSetMacro(TimeStep, double, Settings.time_step);
  vtkLamellaSetMacro(MaximumSteps, int, Settings.max_steps);
  vtkLamellaSetMacro(IterationTolerance, double, Settings.iteration_tolerance);
  vtkLamellaSetMacro(OuterPasses, int, Settings.outer_passes);
  vtkLamellaSetMacro(EnergyDiffusion, int, Settings.energy_diffusion_order);
  vtkLamellaSetMacro(VolumeFilter, int, Settings.volume_filter);
  vtkLamellaSetMacro(PressureFilter, int, Settings.pressure_filter);
  vtkLamellaSetMacro(ExtraDiffusion, int, Settings.extra_diffusion);
  vtkLamellaSetMacro(RiemannSolver, int, Settings.riemann_solver);
  vtkLamellaSetMacro(InstructionSet, int, Settings.instructions);
  vtkLamellaSetMacro(Threads, int, Settings.threads);
  vtkLamellaSetMacro(CheckpointMegabytes, int, Settings.checkpoint_megabytes);

  void SetEndTime(double time);
  vtkGetMacro(EndTime, double);

  // Forgets the solution, and reads its files again.
  void Restart();

  // When something that the solution depends on last changed. EndTime is such a thing only for an
  // automatic mesh.
  virtual vtkMTimeType GetRestartTime() { return this->RestartTime; }

#ifndef __VTK_WRAP__
  // Not yet checked by the library. Its arrays live until a property changes. May throw.
  virtual lam_problem GetProblem();
  virtual lam_settings GetSettings();

  // Doubts about the boundary files that GetProblem read.
  std::string GetLoadNotes();
#endif

protected:
  vtkLamellaSetup();
  ~vtkLamellaSetup() override { lam_layers_release(&this->LayersOfFile); }

  void Execute(vtkInformation *, vtkInformationVector **, vtkInformationVector *) override {}

  // Sets the layers or the profile of `problem`: here from LayersFile, or else from Layers.
  virtual void FillInitialState(lam_problem &problem);

  template <typename Member, typename Value> void Assign(Member &member, const Value &value) {
    if (member != static_cast<Member>(value)) {
      member = static_cast<Member>(value);
      this->Restart();
    }
  }

  std::vector<lam_layer> Layers;
  std::string LayersFile;

private:
  lam_problem Given{}; // without its arrays
  lam_settings Settings = lam_default_settings();
  std::vector<double> AreaRows;
  std::vector<double> LeftRows;
  std::vector<double> RightRows;
  lam_layer_list LayersOfFile{}; // empty until read
  lamella::LoadFile LeftLoad{"Left"};
  lamella::LoadFile RightLoad{"Right"};
  double EndTime = 1;
  vtkTimeStamp RestartTime;
};

#endif
