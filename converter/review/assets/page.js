// Starts the page that `ge06 report` writes, from the data that it put there.
"use strict";

function showPage(data, basemap) {
  const total = (severity) =>
    data.causes
      .filter((cause) => cause.severity === severity)
      .reduce((sum, { findings }) => sum + findings.length, 0);
  const counts = [
    counted(data.notices.length, "notice"),
    ...["error", "warning"].map((severity) => counted(total(severity), severity)),
  ];
  const advice = total("advice") ? ` See also ${countedFindings(total("advice"), "advice")}.` : "";
  document.title = `Review of ${data.file}`;
  fill("file", data.file);
  fill("verdict", `${data.verdict}: ${counts.join(", ")}.${advice}`);
  byId("verdict").className = data.valid ? "valid" : "error";
  showReview(byId("review"), data, basemap);
}

showPage(JSON.parse(byId("data").textContent), JSON.parse(byId("basemap").textContent));
