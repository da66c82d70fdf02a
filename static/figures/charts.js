// Draws each figure.chart from the JSON inside it, and keeps it as wide as its place.
(() => {
  "use strict";

  const touch = matchMedia("(pointer: coarse)").matches;
  const LEGEND_LINE = 22;
  const watched = new WeakSet();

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
    const { data, layout } = JSON.parse(plot.parentElement.querySelector("script").textContent);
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

  function watchCharts() {
    for (const plot of document.querySelectorAll(".chart-plot")) {
      if (!watched.has(plot)) sizes.observe(plot);
      watched.add(plot);
    }
  }

  watchCharts();
  document.addEventListener("htmx:load", watchCharts);
})();
