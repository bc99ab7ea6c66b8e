/* What a sweep must know of a subject before it can choose and judge its points. */
#pragma once

#include "study/measure.h"

/* A subject with more distinct subproblems than this has no known floor or critical size. */
enum { SURVEY_MAX_SLOTS = 1 << 26 };

/* How far to go on a live run, where each step takes several more runs. */
typedef enum { SURVEY_FLOOR, SURVEY_CRITICAL, SURVEY_SMALLEST } SurveyReach;

typedef struct {
    uint64_t floor;    /* the critical misses: those of a cache that never evicts; 0 if unknown */
    uint64_t critical; /* the fewest LRU slots that miss no more than that; 0 if unknown */
    uint64_t smallest; /* the size at which LRU's curve stops being of interest */
    uint64_t budget;   /* the one given, or else the default; 0 for none */
    size_t key_size, value_size;
    DepthCurve curve; /* of a trace */
} Survey;

/* `budget` is 0 for the default. If the control stops the survey, it succeeds and the results mean
 * nothing. Either way the survey is to be cleared. */
bool survey_subject(const Subject *subject, uint64_t budget, SurveyReach reach, Control *control,
                    Survey *survey, GError **error);

void survey_clear(Survey *survey);
