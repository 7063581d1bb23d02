#include "vtkLamellaWriter.h"

#include "Failure.h"
#include "vtkInformation.h"
#include "vtkInformationVector.h"
#include "vtkLamellaReader.h"
#include "vtkLamellaRiemannProblem.h"
#include "vtkMultiProcessController.h"
#include "vtkObjectFactory.h"
#include "vtkStreamingDemandDrivenPipeline.h"

vtkStandardNewMacro(vtkLamellaWriter);

vtkLamellaWriter::vtkLamellaWriter() { this->SetNumberOfOutputPorts(0); }

int vtkLamellaWriter::Write() {
  this->Modified();
  this->Update();
  return *this->GetLastError() == '\0';
}

int vtkLamellaWriter::FillInputPortInformation(int, vtkInformation *info) {
  info->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkDataObject");
  return 1;
}

// Were each rank to ask for everything, each would keep a copy, and views would show them all.
int vtkLamellaWriter::RequestUpdateExtent(vtkInformation *, vtkInformationVector **inputs,
                                          vtkInformationVector *) {
  using Pipeline = vtkStreamingDemandDrivenPipeline;
  if (auto *ranks = vtkMultiProcessController::GetGlobalController()) {
    vtkInformation *input = inputs[0]->GetInformationObject(0);
    input->Set(Pipeline::UPDATE_PIECE_NUMBER(), ranks->GetLocalProcessId());
    input->Set(Pipeline::UPDATE_NUMBER_OF_PIECES(), ranks->GetNumberOfProcesses());
  }
  return 1;
}

void vtkLamellaWriter::Execute(vtkInformation *, vtkInformationVector **, vtkInformationVector *) {
  vtkMultiProcessController *ranks = vtkMultiProcessController::GetGlobalController();
  if (ranks && ranks->GetLocalProcessId() > 0) {
    return;
  }
  vtkAlgorithm *producer = this->GetInputAlgorithm(0, 0);
  // ParaView puts these between a source and a writer.
  while (producer->IsA("vtkPVPostFilter") || producer->IsA("vtkCompleteArrays")) {
    producer = producer->GetInputAlgorithm(0, 0);
  }

  lam_problem problem{};
  lam_settings settings{};
  std::vector<double> times;
  lam_save_plan plan{};
  if (auto *solver = vtkLamellaSolver::SafeDownCast(producer)) {
    problem = solver->GetMeshedProblem();
    settings = solver->GetSettings();
    times = solver->GetFrameTimes();
    plan.exact_solution = vtkLamellaRiemannProblem::SafeDownCast(solver) != nullptr;
  } else if (auto *reader = vtkLamellaReader::SafeDownCast(producer)) {
    plan.earlier = reader->GetStore();
    problem = *lam_store_problem(plan.earlier);
    settings = reader->GetSettings();
    times = reader->GetFrameTimes();
    plan.exact_solution = lam_store_has_exact_solution(plan.earlier);
  } else {
    lamella::Fail("A Lamella file holds a run and its set-up, so select the Lamella source, Evolve "
                  "filter or reader itself. Save the output of other filters as .pvd.");
  }
  plan.problem = &problem;
  plan.settings = &settings;
  plan.frame_count = static_cast<int64_t>(times.size());
  plan.times = times.data();
  plan.compression = this->Compression;
  plan.xdmf = this->WriteXDMF;
  plan.checkpoint_seconds = this->CheckpointSeconds;
  plan.resume = this->Resume;
  const lam_progress progress = this->LibraryProgress();
  lamella::Call(lam_store_save, this->FileName.c_str(), &plan, &progress);
}
