"use strict";

const historyLength = 60;
const reconnectMilliseconds = 2000;

const element = id => document.getElementById(id);
const whole = value => Math.round(value).toLocaleString("en");
const megabytes = bytes => `${(bytes / 2 ** 20).toFixed(1)} MB`;
const sum = counts => counts.reduce((total, count) => total + count, 0);

// The recent values of each chart, from 0 to 1, by its name.
const histories = new Map();

function chart(name, share, value, note) {
    const history = [Math.min(Math.max(share, 0), 1), ...histories.get(name) ?? []].slice(0, historyLength);
    histories.set(name, history);
    const x = age => 100 - 100 * age / (historyLength - 1);
    const points = history.map((each, age) => `${x(age)},${99 - 98 * each}`).join(" ");

    const figure = element("chart").content.cloneNode(true);
    figure.querySelector(".name").textContent = name;
    figure.querySelector("strong").textContent = value;
    figure.querySelector("small").textContent = note;
    figure.querySelector("polyline").setAttribute("points", points);
    figure.querySelector("polygon").setAttribute("points", `100,100 ${points} ${x(history.length - 1)},100`);
    return figure;
}

function row(tag, cells) {
    const line = document.createElement("tr");
    line.append(...cells.map(text => Object.assign(document.createElement(tag), { textContent: text })));
    return line;
}

function showCpus(now, before, seconds) {
    element("cpus").replaceChildren(...now.cpus.map((cpu, index) => {
        const earlier = before.cpus[index];
        const busy = Math.max(cpu.busySeconds - earlier.busySeconds, 0);
        const load = busy / (busy + cpu.idleSeconds - earlier.idleSeconds);
        const switches = (cpu.switches - earlier.switches) / seconds;
        return chart(`CPU ${index}`, load, `${whole(100 * load)}%`, `${whole(switches)} thread switches a second`);
    }));
}

function showMemory({ memory, heapBytes }) {
    const used = memory.totalBytes - memory.freeBytes;
    element("memory").replaceChildren(
        chart("In use", used / memory.totalBytes, megabytes(used), `of ${megabytes(memory.totalBytes)}`),
        chart("Managed objects", heapBytes / used, megabytes(heapBytes), "with their garbage, as a share of what is in use"));
}

function showInterrupts(now, before, seconds) {
    const rows = now.interrupts.map((source, index) => {
        const earlier = before.interrupts[index]?.name === source.name ? before.interrupts[index] : source;
        return row("td", [source.name, whole((sum(source.counts) - sum(earlier.counts)) / seconds), ...source.counts.map(whole)]);
    });
    element("interrupts").replaceChildren(row("th", ["Source", "A second", ...now.cpus.map((_, index) => `CPU ${index}`)]), ...rows);
}

function showStatus(text) {
    element("status").textContent = element("status").className = text;
}

function connect() {
    const socket = new WebSocket(new URL("api/live", location.href.replace(/^http/, "ws")));
    let before;
    socket.onmessage = message => {
        const now = JSON.parse(message.data);
        element("about").textContent = ` · ${now.runtime} · up for ${whole(now.uptimeMilliseconds / 1000)} s`;
        showMemory(now);
        if (before) {
            const seconds = (now.uptimeMilliseconds - before.uptimeMilliseconds) / 1000;
            showCpus(now, before, seconds);
            showInterrupts(now, before, seconds);
            showStatus("live");
        }

        before = now;
    };
    socket.onclose = () => {
        showStatus("reconnecting");
        setTimeout(connect, reconnectMilliseconds);
    };
}

connect();
