/* A record with no fields has no place for a value, however many of them an array holds. */
struct none { };
struct none endless[] = { 1 };   // ERROR "initialis"
struct none some[3] = { {}, 2 }; // ERROR "initialis"
