# handover.sh OUTPUT TOOL.exe ARGUMENTS: runs the Linux tool of that name, with the Windows paths among its arguments translated.
unix() {
    case $1 in
        file=*) printf 'file=%s' "$(unix "${1#file=}")" ;;
        [A-Za-z]:[\\/]*)
            local drive=${1:0:2} rest=${1:2}
            printf %s "$WINEPREFIX/dosdevices/${drive,,}${rest//\\//}"
            ;;
        *) printf %s "$1" ;;
    esac
}

output=$(unix "$1")
tool=$(basename "$(unix "$2")" .exe)
shift 2
arguments=()
for argument; do
    arguments+=("$(unix "$argument")")
done
exec "/usr/bin/$tool" "${arguments[@]}" </dev/null >"$output" 2>&1
