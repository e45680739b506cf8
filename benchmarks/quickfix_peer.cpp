// A QuickFIX acceptor that validates each request and acknowledges it, and does nothing else.
// Usage: quickfix_peer SETTINGS. It prints a line when it listens, and runs until its input ends.

#include <iostream>
#include <string>

#include <quickfix/Application.h>
#include <quickfix/FileStore.h>
#include <quickfix/Session.h>
#include <quickfix/SessionSettings.h>
#include <quickfix/SocketAcceptor.h>

class Acknowledger : public FIX::NullApplication {
  long answered = 0;

  void fromApp(const FIX::Message& request, const FIX::SessionID& session) noexcept override {
    const std::string number = std::to_string(++answered);
    FIX::Message report;
    report.getHeader().setField(35, "8");
    for (int tag : {11, 54, 55}) report.setField(tag, request.getField(tag));
    for (int tag : {17, 37}) report.setField(tag, number);
    for (int tag : {6, 14, 39, 150, 151}) report.setField(tag, "0");
    FIX::Session::sendToTarget(report, session);
  }
};

int main(int, char** arguments) {
  FIX::SessionSettings settings(arguments[1]);
  FIX::FileStoreFactory store(settings);
  Acknowledger application;
  FIX::SocketAcceptor acceptor(application, store, settings);
  acceptor.start();
  std::cout << "listening" << std::endl;
  std::cin.get();
  acceptor.stop(true);
}
