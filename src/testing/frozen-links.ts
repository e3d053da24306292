// Links as a released version wrote them. They must open for ever, and mean the same: never edit one.

/** kirches-ex1 under slpcc with the paper's options. */
export const FROZEN_KIRCHES =
  'v1.vITsCaVTy2rDMBD8lUWn0rrGTgkFX3NtIaXXUlCVbS0qZGdt53HIv2fWUYhzC-RmLO3OaB638v_8WFJtw4axvKTfRog3LKNXPcdVp2zUvPfniaeN-D8fM9rWLKykYGvX-xDIwtHOgSutvOAxGMi_ImB4PeCvt4HelosFbnOL3YPEcbtrJCZUYetqeigyyILRi7oqUVI3aT2VdVd-v0BKHD5Rkc8fd7N7Ne1C69y1qCPryZEwkoy05HNNmvbEVLPMODu4em-qU0HMzxqJS99jfXSihAfnupkKJXrNzKV1WKN9QkqtF0X857YHYGohBgpE-Cq5wD0l93AE';

/** Two files, a probe, a time limit, a title and a view. */
export const FROZEN_EVERY_FIELD =
  'v1.JqTtIcPi_kRUt0MiINFaAexkawVURwKdlQhyloKywuGVCo-6lirV6iCZBIwSDJNAQWBsTcBhyCFfAQxoPWNwykEAE6CKkszcVB-gY4CGmyJiPar88LacNCLiHj3eU3WBliAi36i2FgA';
