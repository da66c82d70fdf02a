// Draws each figure.chart, and keeps it as wide as its place. Its definition is the JSON inside it,
// or comes from the address in data-source once it is unfolded. After changing the page, call loadCharts().
(() => {
  "use strict";

  const touch = matchMedia("(pointer: coarse)").matches;
  const LEGEND_LINE = 22;
  const definitions = new WeakMap();

  // Plotly sets italics and scripts by a style attribute, which the CSP forbids.
  // The same rules are allowed through the element's style object.
  SVGTSpanElement.prototype.setAttribute = function (name, value) {
    if (name === "style") this.style.cssText = value;
    else Element.prototype.setAttribute.call(this, name, value);
  };

  const plotHeight = (width) => Math.round(Math.min(380, Math.max(290, width * 0.55)));

  function config(plot) {
    return {
      locale: document.documentElement.lang,
      displaylogo: false,
      showSendToCloud: false,
      showTips: false,
      displayModeBar: touch ? false : "hover",
      modeBarButtons: [["zoom2d", "pan2d", "resetScale2d", "toImage"]],
      toImageButtonOptions: { filename: plot.getAttribute("aria-label"), scale: 2 },
    };
  }

  // Plotly has no setting for the sign in 2×10⁻⁵.
  function useDotsInPowers(plot) {
    const texts = document.createTreeWalker(plot, NodeFilter.SHOW_TEXT);
    while (texts.nextNode()) {
      const text = texts.currentNode;
      if (text.data.includes("×10")) text.data = text.data.replaceAll("×10", "·10");
    }
  }

  async function draw(plot, width) {
    const { data, layout } = definitions.get(plot);
    const height = layout.meta?.height ?? plotHeight(width);
    // Plotly fails if the legend leaves the plot no room, so start with a line for each entry.
    const roomy = height + (data.length + (layout.shapes?.length ?? 0)) * LEGEND_LINE;
    if (plot.layout) {
      await Plotly.relayout(plot, { width, height: roomy });
    } else {
      Object.assign(layout, { width, height: roomy });
      if (touch) {
        // A finger on the chart must scroll the page.
        layout.dragmode = false;
        layout.xaxis.fixedrange = layout.yaxis.fixedrange = true;
      }
      new MutationObserver(() => useDotsInPowers(plot))
        .observe(plot, { childList: true, subtree: true });
      await Plotly.newPlot(plot, data, layout, config(plot));
    }
    // The legend adds to the height instead of squeezing the plot.
    const legend = plot.querySelector(".legend .bg")?.getBBox().height ?? 0;
    await Plotly.relayout(plot, { height: height + Math.ceil(legend) });
  }

  // A chart in a closed section has no width, and is drawn when the section opens.
  const sizes = new ResizeObserver((entries) => {
    for (const { target: plot, contentRect } of entries) {
      const width = Math.floor(contentRect.width);
      if (!plot.isConnected) {
        sizes.unobserve(plot);
        Plotly.purge(plot);
      } else if (width && width !== plot.layout?.width) {
        requestAnimationFrame(() => draw(plot, width));
      }
    }
  });

  async function fetchDefinitions(source) {
    const response = await fetch(source, { headers: { Accept: "application/json" } });
    if (!response.ok) throw new Error(response.statusText);
    return response.json();
  }

  const wordsOf = (plot) => plot.closest("figure")?.querySelector(".chart-description ul");
  const lacksWords = (plot) => wordsOf(plot)?.children.length === 0;

  function addressFor(source, plots) {
    const sharing = plots.filter((plot) => plot.dataset.source === source);
    return `${source}?open=${sharing.map((plot) => plot.dataset.number)}${sharing.some(lacksWords) ? "&words" : ""}`;
  }

  // The charts of one address share a request.
  async function definitionOf(plot, plots, requests) {
    const { source, number } = plot.dataset;
    if (!source) return JSON.parse(plot.parentElement.querySelector("script").textContent);
    if (!requests.has(source)) requests.set(source, fetchDefinitions(addressFor(source, plots)).catch(() => ({})));
    return (await requests.get(source))[number];
  }

  async function load(plot, plots, requests) {
    definitions.set(plot, null);
    const definition = await definitionOf(plot, plots, requests);
    const figure = plot.closest("figure");
    const failure = figure?.querySelector(".chart-failure");
    plot.hidden = !definition;
    if (failure) failure.hidden = !plot.hidden;
    if (definition) {
      if (lacksWords(plot)) {
        wordsOf(plot).append(...definition.words.map((textContent) => Object.assign(document.createElement("li"), { textContent })));
      }
      definitions.set(plot, definition);
      sizes.observe(plot);
    } else {
      definitions.delete(plot);
      if (figure && !lacksWords(plot)) figure.querySelector(".chart-description").open = true;
    }
  }

  // Loads the charts that are new to the page, and those that failed before.
  window.loadCharts = () => {
    const requests = new Map();
    const plots = [...document.querySelectorAll(".chart-plot")]
      .filter((plot) => !definitions.has(plot) && !(plot.dataset.source && plot.closest("details:not([open])")));
    return Promise.all(plots.map((plot) => load(plot, plots, requests)));
  };

  loadCharts();
  addEventListener("online", loadCharts);
  document.addEventListener("toggle", ({ target }) => {
    if (target.open && target.querySelector(".chart-plot")) loadCharts();
  }, { capture: true });
})();
