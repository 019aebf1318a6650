document.querySelector("#go-back")?.addEventListener("click", () => history.back());
