#include "vtkLamellaAlgorithm.h"

#include "CancelKeys.h"
#include "Failure.h"
#include "vtkDataObject.h"
#include "vtkInformation.h"
#include "vtkInformationVector.h"
#include "vtkNew.h"
#include "vtkProcessModule.h"
#include "vtkStreamingDemandDrivenPipeline.h"

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <iostream>
#include <new>
#include <string_view>
#include <utility>

namespace {

using Pipeline = vtkStreamingDemandDrivenPipeline;

template <typename Work> std::string FailureOf(Work work) {
  try {
    work();
    return {};
  } catch (const std::bad_alloc &) {
    return "There is not enough memory; use fewer cells or frames.";
  } catch (const std::exception &failure) {
    return failure.what();
  }
}

void EmptyOutputs(vtkInformationVector *outputs) {
  for (int port = 0; port < outputs->GetNumberOfInformationObjects(); ++port) {
    if (vtkDataObject *output = vtkDataObject::GetData(outputs, port)) {
      output->Initialize();
    }
  }
}

bool AsksForFirstPiece(vtkInformation *request, vtkInformationVector *outputs) {
  const int port = std::max(request->Get(Pipeline::FROM_OUTPUT_PORT()), 0);
  return Pipeline::GetUpdatePiece(outputs->GetInformationObject(port)) == 0;
}

// The algorithms that are in Execute; a filter may have started the update of its input.
thread_local std::vector<vtkLamellaAlgorithm *> Executing;

// When a property of the algorithm, or of any behind it, last changed.
vtkMTimeType LastChange(vtkAlgorithm *algorithm) {
  vtkMTimeType last = algorithm->GetMTime();
  for (int port = 0; port < algorithm->GetNumberOfInputPorts(); ++port) {
    for (int index = 0; index < algorithm->GetNumberOfInputConnections(port); ++index) {
      last = std::max(last, LastChange(algorithm->GetInputAlgorithm(port, index)));
    }
  }
  return last;
}

vtkMTimeType LastChangeWhileExecuting() {
  vtkMTimeType last = 0;
  for (vtkLamellaAlgorithm *algorithm : Executing) {
    last = std::max(last, LastChange(algorithm));
  }
  return last;
}

// Only pvbatch obeys, so that the same script cannot close someone's GUI or server.
bool ShouldExitOnError() {
  const char *value = std::getenv("LAMELLA_EXIT_ON_ERROR");
  return value && *value && std::string_view(value) != "0" &&
         vtkProcessModule::GetProcessType() == vtkProcessModule::PROCESS_BATCH;
}

} // namespace

void vtkLamellaAlgorithm::PrintSelf(std::ostream &os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
  os << indent << "LastError: " << this->LastError << "\n";
}

void vtkLamellaAlgorithm::SetPropertyFault(const char *message) {
  const std::string fault = message ? message : "";
  if (fault != this->PropertyFault) {
    this->PropertyFault = fault;
    this->Modified();
  }
}

void vtkLamellaAlgorithm::CheckProperties() const {
  if (!this->PropertyFault.empty()) {
    lamella::Fail(this->PropertyFault);
  }
}

vtkLamellaAlgorithm *vtkLamellaAlgorithm::FindUpstream() {
  vtkAlgorithm *algorithm = this;
  while (algorithm->GetNumberOfInputPorts() > 0 && algorithm->GetNumberOfInputConnections(0) > 0) {
    algorithm = algorithm->GetInputAlgorithm(0, 0);
    if (auto *found = SafeDownCast(algorithm)) {
      return found;
    }
  }
  return nullptr;
}

void vtkLamellaAlgorithm::CheckUpstream() {
  const vtkLamellaAlgorithm *upstream = this->FindUpstream();
  if (upstream && !upstream->LastError.empty()) {
    lamella::Fail("The input failed. ", upstream->LastError);
  }
}

void vtkLamellaAlgorithm::RequestInput(double time, int piece, int pieceCount,
                                       vtkInformation *request) {
  request->Set(Pipeline::UPDATE_TIME_STEP(), time);
  request->Set(Pipeline::UPDATE_PIECE_NUMBER(), piece);
  request->Set(Pipeline::UPDATE_NUMBER_OF_PIECES(), pieceCount);
  if (const int *extent = this->GetInputInformation()->Get(Pipeline::WHOLE_EXTENT())) {
    request->Set(Pipeline::UPDATE_EXTENT(), extent, 6);
  } else {
    request->Remove(Pipeline::UPDATE_EXTENT()); // or the output's would crop data upstream
  }
}

void vtkLamellaAlgorithm::UpdateInput(double time, int piece, int pieceCount) {
  int port = 0;
  vtkAlgorithm *producer = this->GetInputAlgorithm(0, 0, port);
  vtkNew<vtkInformationVector> requests;
  requests->SetNumberOfInformationObjects(port + 1);
  this->RequestInput(time, piece, pieceCount, requests->GetInformationObject(port));
  producer->Update(port, requests);
  this->CheckUpstream();
}

void vtkLamellaAlgorithm::Describe(vtkInformationVector **, vtkInformationVector *) {}

// Observers of progress can run any code, and from ParaView 6.1 on they run the GUI's timers.
bool vtkLamellaAlgorithm::Continues(double progress) {
  const vtkMTimeType before = LastChangeWhileExecuting();
  this->UpdateProgress(progress);
  if (this->GetAbortExecute()) {
    return false;
  }
  this->ChangedMeanwhile = this->ChangedMeanwhile || LastChangeWhileExecuting() != before;
  return !this->ChangedMeanwhile && !lamella::CancelKeysHeld();
}

bool vtkLamellaAlgorithm::IsExecuting() const {
  return std::count(Executing.begin(), Executing.end(), this) > 0;
}

// After a disturbed update the pipeline holds the outputs for current. This is its first question
// in the next one.
int vtkLamellaAlgorithm::ComputePipelineMTime(vtkInformation *request,
                                              vtkInformationVector **inputs,
                                              vtkInformationVector *outputs, int port,
                                              vtkMTimeType *time) {
  if (!this->IsExecuting() && std::exchange(this->Disturbed, false)) {
    this->Modified();
  }
  return this->Superclass::ComputePipelineMTime(request, inputs, outputs, port, time);
}

lam_progress vtkLamellaAlgorithm::LibraryProgress() {
  const auto report = [](double fraction, void *context) {
    return static_cast<vtkLamellaAlgorithm *>(context)->Continues(fraction);
  };
  return {report, this};
}

int vtkLamellaAlgorithm::RequestInformation(vtkInformation *, vtkInformationVector **inputs,
                                            vtkInformationVector *outputs) {
  if (this->IsExecuting()) {
    this->Disturbed = true;
    return 1;
  }
  for (int port = 0; this->WholeOnFirstRank && port < this->GetNumberOfOutputPorts(); ++port) {
    // Otherwise the pipeline skips the other ranks, which keep whatever they were once asked for.
    outputs->GetInformationObject(port)->Set(CAN_HANDLE_PIECE_REQUEST(), 1);
  }
  this->NoteLines.clear();
  this->Notes.clear();
  this->SetProgressText(lamella::ProgressText()); // an automatic mesh is chosen in this pass
  this->Refusal = FailureOf([&] {
    this->CheckProperties();
    this->Describe(inputs, outputs);
  });
  this->LastError = this->Refusal;
  this->DescribedNoteCount = this->NoteLines.size();
  return 1;
}

int vtkLamellaAlgorithm::RequestData(vtkInformation *request, vtkInformationVector **inputs,
                                     vtkInformationVector *outputs) {
  if (this->IsExecuting()) {
    this->Disturbed = true;
    return 1;
  }
  if (this->WholeOnFirstRank) {
    EmptyOutputs(outputs); // of the input's field data, which the pipeline has copied in
    if (!AsksForFirstPiece(request, outputs)) {
      return 1;
    }
  }
  this->NoteLines.resize(this->DescribedNoteCount);
  this->Notes.clear();
  this->AbortExecute = 0; // an earlier update's abort is spent
  this->SetProgressText(lamella::ProgressText());
  this->ChangedMeanwhile = false;
  Executing.push_back(this);
  this->LastError = !this->Refusal.empty()
                        ? this->Refusal
                        : FailureOf([&] { this->Execute(request, inputs, outputs); });
  Executing.pop_back();
  if (this->ChangedMeanwhile) {
    this->Disturbed = true;
    this->LastError = "A property changed during the update, which was therefore cancelled. "
                      "Update again.";
  }
  if (this->LastError.empty()) {
    this->ReportNotes();
    return 1;
  }
  EmptyOutputs(outputs);
  this->ReportLastError();
  return 1; // 0 would bury the message under a dump of the request
}

void vtkLamellaAlgorithm::Note(const std::string &text) {
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) {
    if (!line.empty() && std::count(this->NoteLines.begin(), this->NoteLines.end(), line) == 0) {
      this->NoteLines.push_back(line);
    }
  }
}

void vtkLamellaAlgorithm::ReportNotes() {
  if (this->LogTime < this->GetMTime()) {
    this->LoggedNotes.clear();
    this->LogTime.Modified();
  }
  for (const std::string &line : this->NoteLines) {
    this->Notes += (this->Notes.empty() ? "" : "\n") + line;
    // A note whose numbers change from frame to frame is still the same note.
    std::string words;
    std::copy_if(line.begin(), line.end(), std::back_inserter(words), [](char c) {
      return std::string_view("0123456789.e+-").find(c) == std::string_view::npos;
    });
    if (this->LoggedNotes.insert(words).second) {
      vtkWarningMacro(<< line);
    }
  }
}

void vtkLamellaAlgorithm::ReportLastError() {
  vtkErrorMacro(<< this->LastError);
  if (ShouldExitOnError()) {
    // No exception reaches Python from here, and exit() would run destructors under a live
    // pipeline.
    std::cout.flush();
    std::fflush(nullptr);
    std::_Exit(EXIT_FAILURE);
  }
}
