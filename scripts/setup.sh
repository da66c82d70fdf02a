# Sourced by scripts/run and scripts/test: system packages, .venv and Python packages.
# shellcheck shell=bash

has_command() { command -v "$1" >/dev/null 2>&1; }

has_library() {
  python3 -c 'import ctypes.util, sys; sys.exit(not ctypes.util.find_library(sys.argv[1]))' "$1" \
    2>/dev/null || compgen -G "/opt/homebrew/lib/lib$1*.dylib" >/dev/null
}

# Linux packages Calc apart from the soffice command.
has_calc() {
  [ -d /Applications/LibreOffice.app ] ||
    { has_command soffice && [ -e "$(dirname "$(readlink -f "$(command -v soffice)")")/scalc" ]; }
}

find_python() {
  local name
  for name in "${PYTHON:-python3}" python3 python3.11 python3.12 python3.13 python3.14; do
    if "$name" -c 'import sys; sys.exit(not (3, 11) <= sys.version_info < (3, 15))' 2>/dev/null; then
      echo "$name"
      return
    fi
  done
  echo "Python 3.11 to 3.14 is needed. Install it, or name it in PYTHON." >&2
  return 1
}

is_present() {
  case $1 in
    venv) [ -x .venv/bin/python ] || "$python" -c 'import ensurepip' 2>/dev/null ;;
    pango) has_library pangoft2-1.0 ;;
    harfbuzz) has_library harfbuzz-subset ;;
    gettext) has_command xgettext ;;
    chromium)
      [ -x "${CHROMIUM:-}" ] || has_command chromium-headless-shell || has_command chromium ||
        has_command chromium-browser
      ;;
    libreoffice) has_calc ;;
    poppler) has_command pdftotext ;;
    postgresql) has_command initdb || compgen -G "/usr/lib/postgresql/*/bin/initdb" >/dev/null ;;
    pgbouncer) has_command pgbouncer || [ -x /usr/sbin/pgbouncer ] ;;
    redis) has_command redis-server || has_command valkey-server ;;
  esac
}

package_of() {
  case $1:$2 in
    apt-get:venv) echo python3-venv ;;
    apt-get:pango) echo libpango-1.0-0 libpangoft2-1.0-0 ;;
    apt-get:harfbuzz) echo libharfbuzz-subset0 ;;
    apt-get:chromium) echo chromium-headless-shell fonts-liberation ;;
    apt-get:poppler | dnf:poppler) echo poppler-utils ;;
    apt-get:libreoffice | dnf:libreoffice) echo libreoffice-calc ;;
    apt-get:redis) echo redis-server ;;
    dnf:postgresql) echo postgresql-server ;;
    *) echo "$2" ;;
  esac
}

# Installs those of the named needs that are missing. Fails with the command to run if it may not.
ensure_system_packages() {
  local need manager packages=() install sudo=""
  for manager in apt-get dnf brew ""; do has_command "$manager" && break; done
  for need in "$@"; do
    # shellcheck disable=SC2207
    is_present "$need" || packages+=($(package_of "$manager" "$need"))
  done
  [ ${#packages[@]} -eq 0 ] && return

  [ "$(id -u)" -eq 0 ] || sudo="sudo "
  case $manager in
    apt-get) install="${sudo}apt-get update && ${sudo}apt-get install -y --no-install-recommends" ;;
    dnf) install="${sudo}dnf install -y" ;;
    brew) install="brew install" sudo="" ;;
    *) echo "Install these with your package manager: ${packages[*]}" >&2 && return 1 ;;
  esac
  install="$install ${packages[*]}"
  if [ -z "$sudo" ] || sudo -n true 2>/dev/null; then
    echo "Installing ${packages[*]}"
    DEBIAN_FRONTEND=noninteractive sh -c "$install" >/dev/null && return
  fi
  printf 'System packages are missing. Install them with:\n\n    %s\n\n' "$install" >&2
  return 1
}

install_python_packages() {
  local uv=uv
  if ! has_command uv; then
    uv=.venv/bin/uv
    [ -x $uv ] || .venv/bin/python -m pip install --quiet uv || true
  fi
  $uv pip install --quiet --python .venv/bin/python -r "$1" ||
    .venv/bin/python -m pip install --quiet -r "$1"
}

# Makes .venv and installs each requirements file, unless it is unchanged since the last time.
ensure_python_packages() {
  local file
  ensure_system_packages venv
  [ -x .venv/bin/python ] || "$python" -m venv --clear .venv
  for file in "$@"; do
    cmp -s "$file" ".venv/installed-$file" && continue
    echo "Installing $file"
    install_python_packages "$file"
    cp "$file" ".venv/installed-$file"
  done
}

python=$(find_python)
