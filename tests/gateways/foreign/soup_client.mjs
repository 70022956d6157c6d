// Trades with itself over OUCH 4.2 through npm's soupbintcp, and prints the type of each reply.
import soupbintcp from "soupbintcp";

function enter(token, side) {
  const message = Buffer.alloc(49, " ");
  message.write(`O${token.padEnd(14)}${side}`);
  message.writeUInt32BE(100, 16);
  message.write("XYZ", 20);
  message.writeUInt32BE(100_500, 28);
  message.writeUInt32BE(99_999, 32);
  message.write("YAN", 40);
  message.writeUInt32BE(0, 43);
  message.write("NN", 47);
  return message;
}

const client = new soupbintcp.Client({ host: "127.0.0.1", port: Number(process.argv[2]) }, () => {
  client.login({ username: "NODE", password: "", requestedSession: "", requestedSequenceNumber: 1 });
});
let types = "";
client.on("accept", () => {
  client.send(enter("b", "B"));
  client.send(enter("s", "S"));
});
client.on("message", (message) => {
  types += message.toString("ascii", 0, 1);
  if (types.length === 5) client.logout();
});
client.on("end", () => {
  console.log(types);
  process.exit(0);
});
