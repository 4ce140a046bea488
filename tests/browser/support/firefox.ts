// How the smoke test starts Firefox.

import type { LaunchOptions } from "puppeteer-core";
import { onPath } from "./chromium";

/** Firefox takes the test's host as its proxy, so whatever it would fetch for itself ends there. */
export function firefoxOptions(host: string): LaunchOptions {
  const { hostname, port } = new URL(host);
  return {
    browser: "firefox",
    executablePath: process.env.FIREFOX ?? onPath("firefox-esr"),
    defaultViewport: { width: 1280, height: 720 },
    timeout: 120_000,
    extraPrefsFirefox: {
      "network.proxy.type": 1,
      "network.proxy.http": hostname,
      "network.proxy.http_port": Number(port),
      "network.proxy.ssl": hostname,
      "network.proxy.ssl_port": Number(port),
      "network.proxy.allow_bypass": false,
      "network.proxy.failover_direct": false,
      "network.dns.forceResolve": hostname,
      "network.trr.mode": 5,
      "network.captive-portal-service.enabled": false,
      "network.connectivity-service.enabled": false,
    },
  };
}
