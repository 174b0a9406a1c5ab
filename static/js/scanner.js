// The camera scanner. It never follows a QR's own address, only this plant's page for the code in it.
"use strict";

(() => {
  const LOOK_EVERY_MS = 120;
  const camera = document.getElementById("camera");
  const video = camera.querySelector("video");
  const [start, stop, torch] = ["start", "stop", "torch"].map((name) => camera.querySelector(`[data-${name}]`));

  function showTrouble(name) {
    for (const notice of camera.querySelectorAll("[data-trouble]")) notice.hidden = notice.dataset.trouble !== name;
  }

  // The browser's own decoder where it has one; otherwise ours, which is fetched only now.
  async function decoder() {
    const options = { formats: ["qr_code"] };
    if ((await window.BarcodeDetector?.getSupportedFormats())?.includes("qr_code")) return new BarcodeDetector(options);
    if (!window.BarcodeDetectionAPI) {
      await new Promise((onload, onerror) => {
        const script = document.createElement("script");
        document.head.append(Object.assign(script, { src: camera.dataset.decoder, onload, onerror }));
      });
    }
    const overrides = { locateFile: () => camera.dataset.wasm };
    await BarcodeDetectionAPI.prepareZXingModule({ overrides, fireImmediately: true });
    return new BarcodeDetectionAPI.BarcodeDetector(options);
  }

  function showRunning(running) {
    start.hidden = running;
    video.hidden = stop.hidden = !running;
    torch.hidden = !video.srcObject?.getVideoTracks()[0].getCapabilities?.().torch;
    torch.ariaPressed = "false";
  }

  function switchOff() {
    video.srcObject?.getTracks().forEach((track) => track.stop());
    video.srcObject = null;
    showRunning(false);
  }

  async function look(detector, stream) {
    while (video.srcObject === stream) {
      const codes = await detector.detect(video).catch(() => []);
      const address = codes.map((code) => labelAddress(code.rawValue)).find(Boolean);
      if (address) {
        switchOff();
        navigator.vibrate?.(60);
        return location.assign(address);
      }
      if (codes.length) showTrouble("foreign");
      await new Promise((resolve) => setTimeout(resolve, LOOK_EVERY_MS));
    }
  }

  async function switchOn() {
    showTrouble(null);
    start.hidden = true;
    let step = "camera";
    try {
      const stream = await navigator.mediaDevices.getUserMedia({ video: { facingMode: "environment" } });
      video.srcObject = stream;
      showRunning(true);
      await video.play();
      step = "decoder";
      await look(await decoder(), stream);
    } catch {
      switchOff();
      showTrouble(step);
    }
  }

  start.addEventListener("click", switchOn);
  stop.addEventListener("click", switchOff);
  document.addEventListener("visibilitychange", () => document.hidden && switchOff());
  torch.addEventListener("click", async () => {
    const on = torch.ariaPressed !== "true";
    await video.srcObject.getVideoTracks()[0].applyConstraints({ advanced: [{ torch: on }] });
    torch.ariaPressed = String(on);
  });
  camera.hidden = !navigator.mediaDevices?.getUserMedia;

  // With no server to ask, a typed code or tag is looked for among the stored pages.
  document.getElementById("typed-code").addEventListener("submit", async (event) => {
    if (!offline.pages || (navigator.onLine && !offline.storedAt)) return;
    event.preventDefault();
    const typed = event.target.elements.code.value.trim();
    const isTagged = ({ title }) => `${title} `.toLowerCase().startsWith(`${typed.toLowerCase()} `);
    const address = (await offline.pages.machines()).find(isTagged)?.url ?? labelAddress(typed, { bare: true });
    if (address) location.assign(address);
    else event.target.submit();
  });
})();
