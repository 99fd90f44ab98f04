"""Why more colors are needed: overfull sets, odd cuts, complete searches, and where to look for them."""
