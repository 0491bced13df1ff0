// A resolver that takes 80 ms and drops 2% of queries. Every IPv4 address has one name, which resolves back to it.
import { createSocket } from 'node:dgram';
import packet from 'dns-packet';

const DELAY_MS = 80;
const LOSS = 0.02;

function dataOf({ name, type }) {
  const labels = name.toLowerCase().split('.');
  return type === 'PTR' ? `${labels.slice(0, 4).reverse().join('-')}.test` : labels[0].replaceAll('-', '.');
}

const socket = createSocket({ type: 'udp4', recvBufferSize: 4 << 20 });
socket.on('message', (message, { port, address }) => {
  if (Math.random() < LOSS) return;
  const { id, questions, additionals } = packet.decode(message);
  const reply = packet.encode({
    type: 'response',
    id,
    flags: packet.RECURSION_DESIRED | packet.RECURSION_AVAILABLE,
    questions,
    answers: [{ ...questions[0], ttl: 300, data: dataOf(questions[0]) }],
    additionals: additionals.map(() => ({ type: 'OPT', name: '.' })),
  });
  setTimeout(() => socket.send(reply, port, address), DELAY_MS);
});
socket.bind(Number(process.env.PORT), '127.0.0.1', () => console.log('peer is ready'));
