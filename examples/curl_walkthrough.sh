#!/bin/sh
# A tour of the XML API with curl: log in, subscribe, trade, and read the results.
# Start the demo venue (make run), then:  examples/curl_walkthrough.sh [DATA_FOLDER]
set -eu

endpoints="${1:-spotgate-data}/endpoints.json"
if [ ! -f "$endpoints" ]; then
    echo "There is no $endpoints. Start the demo venue with 'make run', or name its data folder." >&2
    exit 1
fi
endpoint() {
    python3 -c 'import json, sys; print(json.load(open(sys.argv[1], "rb"))[sys.argv[2]])' "$endpoints" "$1"
}
url="https://127.0.0.1:$(endpoint https_port)/xml"
ca_file=$(endpoint ca_file)

# send TOKEN CURL_ARGUMENTS...: prints the response, keeps it in $response, and stops at an error.
send() {
    token=$1
    shift
    response=$(curl -sS --noproxy '*' --cacert "$ca_file" -H "Authorization: Bearer $token" "$@")
    printf '%s\n' "$response"
    case $response in *'Status="OK">'*) ;; *) exit 1 ;; esac
}
# post TOKEN SUBSYSTEM ACTION [PARAMETERS]
post() { send "$1" "$url" --data-binary "<Request SubSystem=\"$2\" Action=\"$3\">${4:-}</Request>"; }
# get TOKEN SUBSYSTEM ACTION [&Name=value...]
get() { send "$1" "$url?SubSystem=$2&Action=$3${4:-}"; }
# value ELEMENT ATTRIBUTE: from the last response.
value() { printf '%s\n' "$response" | sed -n "s/^ *<$1.* $2=\"\([^\"]*\)\".*/\1/p" | head -n 1; }
step() { printf '\n# %s\n' "$1"; }

step "Log in as alpha and as beta"
post "" User APILogin '<UserName>alpha</UserName><Password>alpha-demo</Password>'
alpha=$(value Session Token)
post "" User APILogin '<UserName>beta</UserName><Password>beta-demo</Password>'
beta=$(value Session Token)

step "What can be traded, and is the market open? Read-only actions also answer GET"
get "$alpha" MetaData GetInstruments '&Market=Custom'
get "$alpha" Monitor GetSessionState

step "alpha subscribes to its executions"
post "$alpha" Push Subscribe '<Topic>Executions</Topic>'

step "alpha bids for 25 at 71.50"
bid="<Instrument>DEMO</Instrument><Side>Buy</Side><Quantity>25</Quantity><Price>71.50</Price>
     <ClientOrderID>tour-$(date +%s)-$$</ClientOrderID>"
post "$alpha" Order AddOrder "$bid"
order_id=$(value Order OrderID)

step "The same request again gives the same order, so a retry is safe"
post "$alpha" Order AddOrder "$bid"

step "alpha raises its price"
post "$alpha" Order ModifyOrder "<OrderID>$order_id</OrderID><Price>71.60</Price>"

step "beta sees the bid, but not whose it is"
get "$beta" Prices GetOrderDepth '&Instrument=DEMO&Depth=5'

step "beta sells 10, and trades at the resting order's price"
post "$beta" Order AddOrder '<Instrument>DEMO</Instrument><Side>Sell</Side><Quantity>10</Quantity>
     <Price>71.00</Price><TimeInForce>IOC</TimeInForce>'

step "alpha's feed has a snapshot, then each step of its order"
get "$alpha" Push Poll '&After=0&Wait=5'

step "alpha cancels the rest, and lists its orders and trades"
post "$alpha" Order CancelOrder "<OrderID>$order_id</OrderID>"
get "$alpha" Order GetOrders
get "$alpha" Order GetTrades

step "Log out"
post "$alpha" User Logout
post "$beta" User Logout
