// Trades with itself through jspurefix, and prints ExecType, OrdStatus and CumQty of each report.
require("reflect-metadata");
const { AsciiSession, SessionLauncher, EmptyLogFactory } = require("jspurefix");

const [port, version] = process.argv.slice(2);

class Trader extends AsciiSession {
  fills = 0;

  onReady() {
    for (const side of ["1", "2"]) {
      const terms = { ClOrdID: side, HandlInst: "1", Side: side, OrdType: "2", Price: 10.05, TransactTime: new Date() };
      const flat = { Symbol: "XYZ", OrderQty: 100 };
      this.send("D", { ...terms, ...flat, Instrument: flat, OrderQtyData: flat });
    }
  }

  onApplicationMsg(_type, view) {
    const report = view.toObject();
    console.log(report.ExecType, report.OrdStatus, report.CumQty);
    if (report.OrdStatus === "2" && ++this.fills === 2) this.done();
  }

  onLogon() {
    return true;
  }
  onDecoded() {}
  onEncoded() {}
  onStopped() {}
}

class Launcher extends SessionLauncher {
  makeFactory() {
    return { makeSession: (config) => new Trader(config) };
  }
}

const session = {
  application: {
    type: "initiator",
    name: "client",
    protocol: "ascii",
    dictionary: version === "FIX.4.2" ? "qf42" : "qf44",
    tcp: { host: "127.0.0.1", port: Number(port) },
  },
  BeginString: version,
  SenderCompId: "NODE",
  TargetCompID: "VENUE",
  EncryptMethod: 0,
  HeartBtInt: 30,
  ResetSeqNumFlag: true,
};
new Launcher(session, null, new EmptyLogFactory()).run().then(() => process.exit(0));
